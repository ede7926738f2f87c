// The JSON Schemas, made from the checks that tab itself runs. `npx tsx test/spec-file/schemas.ts` writes them out.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import * as z from 'zod';
import { DEFAULT_SETTINGS } from '../../src/base/settings.js';
import { CONFIG_VERSION, SCHEMAS } from '../../src/config/schema.js';
import { fileSchema } from '../../src/spec-file/schema.js';

const ROOT = join(import.meta.dirname, '../..');
/** Editors take these two for leave to write JSON with comments. */
const LENIENT = { allowComments: true, allowTrailingCommas: true };

export const schemaPath = (name) => join(ROOT, 'schemas', `${name}.schema.json`);

export function currentSchemas() {
  const convert = (schema, reused) => z.toJSONSchema(schema, { io: 'input', target: 'draft-7', reused });
  const keys = Object.entries(SCHEMAS).map(([key, schema]) => [
    key,
    schema.optional().meta({ description: meaningOf(key), default: DEFAULT_SETTINGS[key] }),
  ]);
  const config = z.strictObject({
    $schema: z.string().optional(),
    version: z.literal(CONFIG_VERSION).optional(),
    ...Object.fromEntries(keys),
  });
  const either = { anyOf: [{ required: ['spec'] }, { required: ['overlay'] }] };
  return {
    spec: { title: 'A spec file for tab', ...LENIENT, ...convert(fileSchema(), 'ref'), ...either },
    config: { title: 'The config of tab', ...LENIENT, ...convert(config, 'inline') },
  };
}

/** From the manual's table of keys, so that each is explained in one place. */
function meaningOf(key) {
  const rows = readFileSync(join(ROOT, 'docs/config.md'), 'utf8').split('\n');
  const meaning = rows.find((row) => row.startsWith(`| \`${key}\``))?.split('|')[3];
  if (!meaning) throw new Error(`docs/config.md has no row for ${key}`);
  return meaning.trim().replace(/\[([^\]]+)\]\([^)]+\)/g, '$1');
}

if (process.argv[1] === import.meta.filename) {
  for (const [name, schema] of Object.entries(currentSchemas())) {
    const filepath = schemaPath(name);
    writeFileSync(filepath, await format(JSON.stringify(schema), { ...(await resolveConfig(filepath)), filepath }));
  }
}
