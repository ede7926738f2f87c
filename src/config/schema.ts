import * as z from 'zod';
import { MAX_WAIT_MS, type Settings } from '../base/settings.js';
import { PROTOCOL_NAMES } from './protocol-names.js';

export const CONFIG_VERSION = 1;

const onOrOff = z.boolean('must be true or false');

// A path, a stray space or comma, or a byte that was not UTF-8 would match no tool, and so would deny none.
const toolName = z
  .string('must be a name')
  .regex(/^[^\ufffd]*$/, 'must be saved as UTF-8')
  .regex(/^(?:\*|(?![./~])[^\s,*]+)$/, 'must be one bin or package name, or "*"');

// Shells are handed these names, and read a leading `-` or an `=` as an instruction.
const commandName = z
  .string('must be a name')
  .regex(/^[\p{L}\p{N}_][\p{L}\p{N}_.:+@-]*$/u, "must be one command's name, with no path");

function milliseconds(least: number, most: number): z.ZodType<number> {
  const error = `must be a whole number of milliseconds from ${least} to ${most}`;
  const isAllowed = (value: number): boolean => Number.isInteger(value) && value >= least && value <= most;
  return z.number(error).refine(isAllowed, error).meta({ type: 'integer', minimum: least, maximum: most });
}

export const SCHEMAS: { [Key in keyof Settings]: z.ZodType<Settings[Key]> } = {
  allow: z.record(
    toolName,
    z.enum(PROTOCOL_NAMES, `must be one of ${PROTOCOL_NAMES.join(', ')}`),
    'must map each tool to a protocol, as in {"my-cli": "help"}',
  ),
  deny: z.array(toolName, 'must be a list of names'),
  help: onOrOff,
  readAhead: onOrOff,
  waitMs: milliseconds(200, MAX_WAIT_MS),
  toolMs: milliseconds(100, 600_000),
  daemon: onOrOff,
  idleMs: milliseconds(100, 7 * 24 * 3_600_000),
  bareTools: onOrOff,
  commands: z.array(commandName, 'must be a list of names'),
  registry: onOrOff,
  log: onOrOff,
};

export function isKey(name: string): name is keyof Settings {
  return Object.hasOwn(SCHEMAS, name);
}
