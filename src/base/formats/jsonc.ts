import { getNodeValue, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { placeOf } from '../text-file.js';
import { refuseDeep } from './nesting.js';

/** JSON with comments and trailing commas. Throws with the line and column. */
export function parseJsonc(text: string): unknown {
  refuseDeep(text);
  try {
    // Most files are plain JSON, which this reads ten times faster.
    return JSON.parse(text);
  } catch {
    const errors: ParseError[] = [];
    const root = parseTree(text, errors, { allowTrailingComma: true });
    if (errors[0]) throw new Error(`it is not valid JSON: ${describeSyntax(errors[0], text)}`);
    return root && getNodeValue(root);
  }
}

export function describeSyntax({ error, offset }: ParseError, text: string): string {
  const { line, column } = placeOf(text, offset);
  const words = printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&');
  return `${words.toLowerCase()} at line ${line}, column ${column}`;
}
