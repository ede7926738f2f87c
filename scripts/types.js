import { join, posix } from 'node:path';
import ts from 'typescript';
import { ENTRIES, isAdapter } from './library.js';
import { ROOT } from './shared.js';

const RELATIVE_IMPORT = /(?<=from |import\()(['"])(\.[^'"]+)\.js\1/g;

/**
 * The declarations that the entries reach, as CommonJS like the code, and an entry's for each way of loading it.
 * @type {() => import('./shared.js').Files}
 */
export const buildTypes = () => {
  const sourceOf = (/** @type {string} */ module) => join(ROOT, 'src', `${module}.ts`);
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const modules = new Set(ENTRIES.map(({ source }) => `library/${source}`));
  const emit = { noEmit: false, declaration: true, emitDeclarationOnly: true, stripInternal: true };
  const program = ts.createProgram([...modules, 'text-imports.d'].map(sourceOf), { ...options, ...emit });

  const files = new Map();
  // The set grows while it is walked.
  for (const module of modules) {
    program.emit(program.getSourceFile(sourceOf(module)), (_path, text) => {
      const flat = text.replace(RELATIVE_IMPORT, (_match, _quote, relative) => {
        const imported = posix.join(module, '..', relative);
        modules.add(imported);
        return `'./${flatName(imported)}.cjs'`;
      });
      files.set(
        `types/${flatName(module)}.d.cts`,
        flat.replace(/^(?: {4})+/gm, (indent) => ' '.repeat(indent.length / 2)),
      );
    });
  }

  const checker = program.getTypeChecker();
  for (const { name, key, source } of ENTRIES) {
    const module = `library/${source}`;
    const file = /** @type {ts.SourceFile} */ (program.getSourceFile(sourceOf(module)));
    const symbol = /** @type {ts.Symbol} */ (checker.getSymbolAtLocation(file));
    const exports = checker.getExportsOfModule(symbol);
    const names = exports.map((exported) => exported.name);
    const types = exports.filter(({ flags }) => !(flags & ts.SymbolFlags.Value)).map((exported) => exported.name);
    const from = `'./types/${flatName(module)}.cjs'`;
    files.set(`${name}.d.ts`, esmTypes(from, names));
    files.set(`${name}.d.cts`, isAdapter(key, names) ? adapterTypes(from, types) : cjsTypes(from, names));
  }
  return files;
};

/** @param {string} module */
function flatName(module) {
  return module.replace(/^library\//, '').replaceAll('/', '-');
}

/** @type {(from: string, names: string[]) => string} */
function esmTypes(from, names) {
  // What a default import of a CommonJS file gives depends on the compiler's settings.
  const rest = `import all = require(${from});\ndeclare const main: typeof all.default;\nexport default main;\n`;
  return `export * from ${from};\n${names.includes('default') ? rest : ''}`;
}

/** @type {(from: string, names: string[]) => string} */
function cjsTypes(from, names) {
  return `export { ${names.join(', ')} } from ${from};\n`;
}

/** @type {(from: string, types: string[]) => string} */
function adapterTypes(from, types) {
  return `import all = require(${from});
declare const tab: typeof all.default & typeof all;
declare namespace tab {
${types.map((name) => `  type ${name} = all.${name};\n`).join('')}}
export = tab;
`;
}
