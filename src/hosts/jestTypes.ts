export interface JestConfig {
  rootDir: string;
  cwd: string;
  transform?: [pattern: string, transformer: string, options?: object][];
  transformIgnorePatterns?: string[];
  moduleNameMapper?: [pattern: string, target: string][];
  extensionsToTreatAsEsm?: string[];
}

export interface TransformOptions {
  config: JestConfig;
  configString?: string;
  instrument?: boolean;
  supportsStaticESM?: boolean;
}

export interface Transformed {
  code: string;
  map?: unknown;
}

export interface Transformer {
  canInstrument?: boolean;
  getCacheKey?(source: string, file: string, options: TransformOptions): string;
  process(source: string, file: string, options: TransformOptions): Transformed;
}
