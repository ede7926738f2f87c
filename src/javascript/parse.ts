import { parse, type ParserPlugin } from '@babel/parser';
import type { Node, Program } from '@babel/types';
import { runInNewContext } from 'node:vm';
import { codeOf } from '../base/errors.js';
import { TOO_DEEP } from '../base/formats/nesting.js';
import { LIMITS } from '../base/limits.js';

const NESTS = new Set(['ObjectExpression', 'ArrayExpression', 'BlockStatement']);

/** Throws with the cause. Nothing of the text is run. */
export function parseCode(text: string, file: string): Program {
  try {
    // The parser backtracks on TypeScript, and `<T>(<T>(…` doubles its work at each level. Only `vm` can stop a call.
    const work = (): Program => parseProgram(text, file);
    return refuseDeep(runInNewContext('work()', { work }, { timeout: LIMITS.codeParseMs }) as Program);
  } catch (error) {
    if (error instanceof RangeError) throw new Error(TOO_DEEP);
    if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new Error(`parsing it takes longer than the limit of ${LIMITS.codeParseMs} ms`);
  }
}

/** In the order written. Types hold no values, so they are left out. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const key in node) {
    const field: unknown = node[key as keyof Node];
    if (typeof field !== 'object' || key === 'typeAnnotation') continue;
    for (const item of Array.isArray(field) ? field : [field]) if (item?.type) children.push(item);
  }
  return children;
}

function parseProgram(text: string, file: string): Program {
  const plugins: ParserPlugin[] = ['decorators-legacy', 'decoratorAutoAccessors', 'deprecatedImportAssert'];
  if (/\.[cm]?tsx?$/.test(file)) plugins.push('typescript');
  // In a .ts file `<T>x` is a cast.
  if (!/\.[cm]?ts$/.test(file)) plugins.push('jsx');
  // Recovery lets one mode read both CommonJS and modules. What it cannot mend still throws.
  return parse(text, { sourceType: 'module', errorRecovery: true, attachComment: false, plugins }).program;
}

function refuseDeep(program: Program): Program {
  const pending: [Node, number][] = [[program, 0]];
  for (let next; (next = pending.pop());) {
    const depth = next[1] + Number(NESTS.has(next[0].type));
    if (depth > LIMITS.nesting) throw new Error(TOO_DEEP);
    for (const child of childrenOf(next[0])) pending.push([child, depth]);
  }
  return program;
}
