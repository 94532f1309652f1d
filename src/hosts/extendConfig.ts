import { OptionsError } from '../options/checkOptions';
import type { Options } from '../options/Options';
import { andThen } from '../util/andThen';
import { isJson } from '../util/isJson';

/** Changes a tool's config, which may be an object, a promise of one, or a function that returns either. */
export function extendConfig<Config>(config: Config, change: (given: object) => object): Config {
  const extend = (given: object): object => andThen(given, change);
  const call = config as (...args: unknown[]) => object;
  return (
    typeof config === 'function' ? (...args: unknown[]) => extend(call(...args)) : extend(config as object)
  ) as Config;
}

/** Such a config reaches us as JSON, so a function in it would be lost. */
export function plainOptions(options: Options, reason: string): Options {
  if (isJson(options)) return JSON.parse(JSON.stringify(options)) as Options;
  throw new OptionsError(`${reason}. Put that option in graphql-precompile.config.js, or give the path of a module.`);
}
