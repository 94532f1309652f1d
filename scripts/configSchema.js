// The JSON Schema of the config file: the rules that check options, with the comments of their types as descriptions.
const path = require('node:path');
const esbuild = require('esbuild');
const ts = require('typescript');

const OPTIONS = path.join(__dirname, '../src/options');

function loadRules() {
  const entryPoints = [path.join(OPTIONS, 'rules.ts')];
  const { outputFiles } = esbuild.buildSync({
    entryPoints,
    bundle: true,
    platform: 'node',
    packages: 'external',
    write: false,
  });
  const module = {};
  new Function('module', 'require', outputFiles[0].text)(module, require);
  return module.exports.RULES;
}

function withoutDescriptions(rules) {
  const entries = Object.entries(rules).map(([name, { schema }]) => [name, schema]);
  return { properties: Object.fromEntries(entries), additionalProperties: false };
}

function configSchema() {
  const source = ts.createSourceFile(
    'Options.ts',
    ts.sys.readFile(path.join(OPTIONS, 'Options.ts')),
    ts.ScriptTarget.Latest,
    true,
  );
  const interfaces = new Map(source.statements.filter(ts.isInterfaceDeclaration).map((each) => [each.name.text, each]));

  function describe(rules, typeName) {
    const entries = interfaces.get(typeName).members.map((member) => {
      const name = member.name.text;
      const { schema, members } = rules[name];
      if (!member.jsDoc) throw new Error(`${typeName}.${name} needs a comment, which editors show.`);
      const [innerType] = /\w+Options/.exec(member.type.getText()) ?? [];
      const inner = members && (innerType ? describe(members, innerType) : withoutDescriptions(members));
      return [name, { description: member.jsDoc[0].comment, ...schema, ...inner }];
    });
    return { properties: Object.fromEntries(entries), additionalProperties: false };
  }

  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'graphql-precompile.config.json',
    type: 'object',
    allowComments: true,
    allowTrailingCommas: true,
    ...describe(loadRules(), 'Options'),
  };
}

module.exports = { configSchema };
