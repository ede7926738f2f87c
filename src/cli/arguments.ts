import { parseArgs, type ParseArgsConfig } from 'node:util';
import { messageOf, UserError } from '../base/errors.js';

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<Known extends Options> = ReturnType<typeof parseArgs<{ options: Known; allowPositionals: true }>>;

export function parseArguments<Known extends Options>(command: string, args: string[], options: Known): Parsed<Known> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    // Node's further sentences are about how to pass a word that starts with a dash.
    const [problem = ''] = messageOf(error).split(/\.\s/);
    throw new UserError(`${problem.charAt(0).toLowerCase()}${problem.slice(1)}; see tab ${command} --help`);
  }
}
