import { parse, TomlError } from 'smol-toml';
import { LIMITS } from '../limits.js';
import { TOO_DEEP } from './nesting.js';

export function parseToml(text: string): unknown {
  try {
    return refuseDeepTables(parse(text, { maxDepth: LIMITS.nesting, integersAsBigInt: 'asNeeded' }), 0);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    if (error.message.includes('excessively nested')) throw new Error(TOO_DEEP);
    throw new Error(`${error.message.split('\n')[0]} at line ${error.line}, column ${error.column}`);
  }
}

/** The parser's own limit counts brackets, and not the dots of `[a.b.c]`. */
function refuseDeepTables(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (depth >= LIMITS.nesting) throw new Error(TOO_DEEP);
  for (const child of Object.values(value)) refuseDeepTables(child, depth + 1);
  return value;
}
