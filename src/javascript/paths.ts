// The paths that a config builds from its own place, as in `path.join(__dirname, 'e2e')`.
import type * as Ast from '@babel/types';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { LexicalScope } from './scope.js';
import { bare, type Call, calledName, isCall, isMember, keyOf, receiverOf } from './syntax.js';

/** `file` is the one that holds the call. */
export type PathFunction = (args: string[], file: string) => string;

const NODE_MODULE = /^(?:node:)?(?:path|pathe|url)(?:\/posix)?$/;

/** A `file:` URL is held as its path. A path that starts from the process's directory stays relative. */
const FUNCTIONS = new Map<string, PathFunction>([
  ['join', (args) => join(...args)],
  ['resolve', (args) => (args.some(isAbsolute) ? resolve(...args) : join(...args))],
  ['dirname', ([path = '']) => dirname(path)],
  ['fileURLToPath', ([path = '']) => path],
]);

/** The value of `__dirname`, `import.meta.url` and their kin. */
export function ownPath(node: Ast.Node, scope: LexicalScope): string | undefined {
  const { file } = scope.link;
  const isMeta = isMember(node) && node.object.type === 'MetaProperty';
  const isGlobal = node.type === 'Identifier' && node.name.startsWith('__') && !scope.find(node.name).declaration;
  const name = isMeta ? keyOf(node.property, node.computed) : isGlobal ? node.name.slice('__'.length) : undefined;
  if (name === 'dirname') return dirname(file);
  return name === 'filename' || name === 'url' ? file : undefined;
}

/** What a call does with its arguments, if it is one of Node's that makes a path. */
export function pathFunctionOf(call: Call | Ast.NewExpression, scope: LexicalScope): PathFunction | undefined {
  const name = calledName(call) ?? '';
  if (!isCall(call)) return name === 'URL' ? ([path = '', base = ''], file) => fromFile(path, base, file) : undefined;
  const receiver = receiverOf(call);
  if (name === 'cwd' && receiver && keyOf(receiver) === 'process') return () => '.';
  return FUNCTIONS.has(name) && isFromNode(receiver ?? bare(call.callee), scope) ? FUNCTIONS.get(name) : undefined;
}

/** `new URL('./e2e', import.meta.url)`. Any other address is of no use here. */
function fromFile(path: string, base: string, file: string): string {
  return base === file ? resolve(dirname(file), path) : '';
}

function isFromNode(node: Ast.Node, scope: LexicalScope): boolean {
  const declaration = node.type === 'Identifier' ? scope.find(node.name).declaration : undefined;
  if (declaration?.kind === 'import') return NODE_MODULE.test(declaration.specifier);
  const value = declaration?.kind === 'value' ? declaration.init : node;
  const [specifier] = value && isCall(value) && calledName(value) === 'require' ? value.arguments : [];
  return specifier?.type === 'StringLiteral' && NODE_MODULE.test(specifier.value);
}
