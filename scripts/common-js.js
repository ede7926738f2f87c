// esbuild splits only ES modules, and `src/cli/start.ts` loads CommonJS. esbuild's own conversion puts two getters behind
// every name that crosses chunks, which costs a cold TAB milliseconds to define and a warm one a tenth of its work to call.
import { parse } from '@babel/parser';
import { getBindingIdentifiers, traverseFast } from '@babel/types';
import { transform } from 'esbuild';
import { BUNDLING } from './shared.js';

/** @typedef {import('@babel/types').Node} Node */

/** Any other built-in may be loaded on first use (`src/cli/built-ins.ts`), so its names are looked up when they are used. */
const BOUND_AT_ONCE = /^\.\/|^node:(?:fs|path|process)$/;

/**
 * `text` is a chunk that is not minified, so no inner name hides one of its exports.
 * @type {(text: string) => Promise<string>}
 */
export const toCommonJs = async (text) => {
  const { program } = parse(text, { sourceType: 'module' });
  const used = namesUsedIn(program);
  const [imports, body, exports] = /** @type {[string[], string[], [string, string][]]} */ ([[], [], []]);
  for (const node of program.body) {
    if (node.type === 'ImportDeclaration' && BOUND_AT_ONCE.test(node.source.value)) imports.push(asRequire(node, used));
    else if (node.type === 'ExportNamedDeclaration') exports.push(...node.specifiers.map(namesOfExport));
    else if (node.type === 'ExportDefaultDeclaration') {
      body.push(`var __default = ${sourceOf(node.declaration, text)};`);
      exports.push(['default', '__default']);
    } else body.push(sourceOf(node, text));
  }
  refuseLiveBindings(program, new Set(exports.map(([, local]) => local)));
  const fields = exports.map(([name, local]) => `${name}: ${local}`).join();
  const plain = [...imports, ...body, `module.exports = { __esModule: true, ${fields} };`].join('\n');
  const { platform, target, minify, lineLimit } = BUNDLING;
  const options = { platform, target, minify, lineLimit, supported: { 'dynamic-import': false } };
  return (await transform(plain, { ...options, format: 'cjs' })).code;
};

/** @type {(node: Node, text: string) => string} */
const sourceOf = ({ start, end }, text) => text.slice(start ?? 0, end ?? 0);

/** @type {(name: import('@babel/types').Identifier | import('@babel/types').StringLiteral) => string} */
const keyOf = (name) => (name.type === 'Identifier' ? name.name : JSON.stringify(name.value));

/** @type {(program: import('@babel/types').Program) => Set<string>} */
const namesUsedIn = ({ body }) => {
  const names = new Set();
  for (const statement of body.filter(({ type }) => type !== 'ImportDeclaration')) {
    traverseFast(statement, (node) => void (node.type === 'Identifier' && names.add(node.name)));
  }
  return names;
};

/**
 * A name that nothing uses is not looked up: that of `fs.promises` would load a dozen of Node's modules.
 * @type {(node: import('@babel/types').ImportDeclaration, used: Set<string>) => string}
 */
const asRequire = ({ source, specifiers: all }, used) => {
  const specifiers = all.filter(({ local }) => used.has(local.name));
  const loaded = `require(${JSON.stringify(source.value)})`;
  const named = specifiers.flatMap((one) =>
    one.type === 'ImportSpecifier' ? `${keyOf(one.imported)}: ${one.local.name}` : [],
  );
  const whole = specifiers.flatMap((one) =>
    one.type === 'ImportSpecifier' ? [] : `var ${one.local.name} = ${loaded};`,
  );
  return [named.length > 0 ? `var { ${named.join()} } = ${loaded};` : `${loaded};`, ...whole].join('');
};

/** @type {(specifier: import('@babel/types').ExportNamedDeclaration['specifiers'][number]) => [string, string]} */
const namesOfExport = (specifier) => {
  if (specifier.type !== 'ExportSpecifier') throw new Error(`A chunk has an ${specifier.type}`);
  return [keyOf(specifier.exported), specifier.local.name];
};

/**
 * Other chunks get an export's value once, when this one has run. So no function may change it later.
 * @type {(program: import('@babel/types').Program, exported: Set<string>) => void}
 */
const refuseLiveBindings = (program, exported) => {
  traverseFast(program, (node) => {
    const target = node.type === 'AssignmentExpression' ? node.left : node.type === 'UpdateExpression' && node.argument;
    const changed = Object.keys(target ? getBindingIdentifiers(target) : {}).find((name) => exported.has(name));
    if (changed) throw new Error(`${changed} is changed after its chunk has loaded, where other chunks cannot see it`);
  });
};
