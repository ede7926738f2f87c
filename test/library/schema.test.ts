import { describe, expect, test } from 'vitest';
import * as z4 from 'zod';
import * as mini from 'zod/mini';
import * as z3 from 'zod/v3';
import { answerFor } from '../../src/library/index.js';
import { fromJsonSchema } from '../../src/library/schema/json-schema.js';
import { fromMcpTools } from '../../src/library/schema/mcp.js';
import { fromZod } from '../../src/library/schema/zod.js';

async function offered(definition, line) {
  const { candidates, files } = await answerFor(definition, line.split(' '));
  return [...candidates.map(({ value }) => value), ...(files ? ['<files>'] : [])].join(' ');
}

function deploySchema(z) {
  const tree = z.lazy(() => z.union([z.literal('leaf'), z.array(tree)]));
  return z
    .object({
      app: z.enum(['web', 'worker']),
      env: z.enum(['staging', 'prod']).describe('Where').optional().default('prod'),
      mode: z.union([z.literal('fast'), z.enum(['slow']), z.literal(3)]).nullable(),
      dryRun: z.boolean().optional(),
      cache: z.boolean().default(true),
      watch: z.union([z.boolean(), z.literal('poll')]),
      tags: z.array(z.enum(['a', 'b'])).optional(),
      level: z.nativeEnum({ 0: 'Low', 1: 'High', Low: 0, High: 1 }),
      format: z.preprocess(String, z.enum(['json'])),
      size: z.enum(['big']).transform((size) => size.length),
      port: z.number(),
      config: z.string(),
      tree,
    })
    .describe('Deploy')
    .refine(() => true);
}

describe.each([
  ['zod 4', fromZod, deploySchema(z4)],
  ['zod 3', fromZod, deploySchema(z3)],
  ['a Standard Schema', fromJsonSchema, deploySchema(z4)],
  ['JSON Schema', fromJsonSchema, z4.toJSONSchema(deploySchema(z4), { io: 'input', reused: 'ref' })],
])('from %s', (_name, from, schema) => {
  const settings = { name: 'deploy', positionals: ['app'], short: { env: 'e' } };

  test.each(
    Object.entries({
      '': 'web worker',
      '-e ': 'staging prod',
      '--mode=': 'fast slow 3',
      '--d': '--dry-run',
      '--dry-run we': 'web',
      '--no': '--no-cache',
      '--watch ': 'poll web worker',
      '--tags a --ta': '--tags',
      '--tags a --tags ': 'a b',
      '--env prod --e': '',
      '--level ': '0 1',
      '--format ': 'json',
      '--size ': 'big',
      '--port ': '',
      '--config ': '<files>',
      '--tree ': 'leaf',
    }),
  )('"%s" offers "%s"', async (line, expected) => {
    expect(await offered(from(schema, settings), line)).toBe(expected);
  });

  test('descriptions carry over', () => {
    expect(from(schema, settings).options[0]).toMatchObject({ names: ['--env', '-e'], description: 'Where' });
  });

  test('completers and names are set by property', async () => {
    const completers = { port: () => [80], config: { files: { directories: true } } };
    const command = from(schema, { name: 'deploy', completers, flag: (key) => key });
    expect(await offered(command, '--dryRun --port ')).toBe('80');
    expect((await answerFor(command, ['--config', ''])).files).toEqual({ directories: true });
    expect(() => from(schema, { name: 'deploy', completers: { prot: () => [] } })).toThrow('no property "prot"');
  });
});

test('the members of a union are merged, and zod/mini is read too', async () => {
  const schema = mini.discriminatedUnion('kind', [
    mini.object({
      kind: mini.literal('file'),
      path: mini.string().register(mini.globalRegistry, { description: 'P' }),
    }),
    mini.object({ kind: mini.literal('url'), secure: mini.optional(mini.boolean()) }),
  ]);
  const command = fromZod(schema, { name: 'x' });
  expect(await offered(command, '--kind ')).toBe('file url');
  expect(await offered(command, '--')).toBe('--kind --path --secure');
  expect(command.options[1].description).toBe('P');
});

const transport = (z) =>
  z
    .discriminatedUnion('kind', [
      z.object({ kind: z.literal('file'), path: z.string(), quiet: z.boolean() }),
      z.object({ kind: z.enum(['http', 'ws']), url: z.string(), retryCount: z.number(), quiet: z.boolean() }),
    ])
    .and(z.object({ verbose: z.boolean() }));

describe.each([
  ['zod 4', fromZod, transport(z4)],
  ['zod 3', fromZod, transport(z3)],
  ['a Standard Schema', fromJsonSchema, transport(z4)],
  ['anyOf', fromJsonSchema, JSON.parse(JSON.stringify(z4.toJSONSchema(transport(z4))).replace('oneOf', 'anyOf'))],
])("a discriminated union's options rule each other out, from %s", (_name, from, schema) => {
  test.each(
    Object.entries({
      '--': '--kind --path --quiet --url --retry-count --verbose',
      '--path a --': '--kind --quiet --verbose',
      '--retry-count 1 --': '--kind --quiet --url --verbose',
      '-k file --': '--path --quiet --verbose',
      '--kind=ws --': '--quiet --url --retry-count --verbose',
      '--url a --kind ': 'http ws',
      '--quiet --verbose --kind ': 'file http ws',
    }),
  )('"%s" offers "%s"', async (line, expected) => {
    const names = await offered(from(schema, { name: 'x', short: { kind: 'k' } }), line);
    expect(names.split(' ').toSorted()).toEqual(expected.split(' ').toSorted());
  });
});

test('the members of an anyOf that nothing tells apart may be combined', async () => {
  const anyOf = [{ properties: { a: { type: 'boolean' } } }, { properties: { b: { type: 'boolean' } } }];
  expect(await offered(fromJsonSchema({ anyOf }, { name: 'x' }), '-a -')).toBe('-b');
});

test('a property that JSON Schema has no word for is an option like any other', async () => {
  const schema = z4.object({ since: z4.date(), env: z4.enum(['prod']) });
  expect(await offered(fromJsonSchema(schema, { name: 'x' }), '--since today --env ')).toBe('prod');
});

test('what is not a usable schema is refused with the cause', () => {
  expect(() => fromZod(z4.string(), { name: 'x' })).toThrow('not a zod object');
  expect(() => fromJsonSchema(z3.object({}), { name: 'x' })).toThrow('offers no JSON Schema');
});

test('MCP tools become subcommands, whatever a server puts in their schemas', async () => {
  const properties = {
    per_page: { type: ['integer', 'null'] },
    state: { $ref: '#/definitions/a~1b' },
    anything: true,
    never: false,
    remote: { $ref: 'other.json' },
    constructor: { enum: [null, {}, 'ok'] },
  };
  const tools = [
    {
      name: 'list',
      description: '\nList them\n\nAt length.',
      inputSchema: { properties, definitions: { 'a/b': { const: 'open' } } },
    },
    { name: 'ping', title: 'Ping' },
  ];
  const program = { name: 'x', commands: fromMcpTools(tools, { list: { completers: { anything: () => ['x'] } } }) };
  expect(program.commands.map(({ description }) => description)).toEqual(['List them', 'Ping']);
  expect(await offered(program, 'list --')).toBe('--per-page --state --anything --remote --constructor');
  expect(await offered(program, 'list --state ')).toBe('open');
  expect(await offered(program, 'list --anything ')).toBe('x');
  expect(await offered(program, 'list --constructor ')).toBe('ok');
});

test('the title of a constant describes its value, and an acronym is a word of its own', async () => {
  const properties = { baseURLMode: { oneOf: [{ const: 'auto', title: 'Guess it' }, { const: 'off' }] }, userIDs: {} };
  const command = fromJsonSchema({ properties }, { name: 'x' });
  const offered = async (...words) => (await answerFor(command, words)).candidates;
  expect(await offered('--')).toMatchObject([{ value: '--base-url-mode' }, { value: '--user-ids' }]);
  expect(await offered('--base-url-mode=')).toEqual([{ value: 'auto', description: 'Guess it' }, { value: 'off' }]);
});
