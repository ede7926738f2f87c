/** Uses every entry as a program in TypeScript would. It is compiled both as an ES module and as CommonJS. */
export const TYPED = `
import { cac } from 'cac6';
import type { CommandDef } from 'citty' with { 'resolution-mode': 'import' };
import { Command } from 'commander';
import t, { handleCompletion, RootCommand, type OptionHandler, type ProgramDefinition } from 'tabd';
import cacTab, { type CompletionConfig } from 'tabd/cac';
import cittyTab from 'tabd/citty';
import commanderTab from 'tabd/commander';
import { fromJsonSchema } from 'tabd/json-schema';
import { fromMcpTools } from 'tabd/mcp';
import parseArgsTab, { fromParseArgs } from 'tabd/parse-args';
import yargsTab from 'tabd/yargs';
import { fromZod } from 'tabd/zod';
import { parseArgs, type ParseArgsConfig } from 'node:util';
import type { Argv } from 'yargs';
import * as z from 'zod';
import * as z3 from 'zod/v3';

const handler: OptionHandler = function (complete, options) { complete(this.value, String(options.size)); };
t.command('dev', '').option('port', '', handler, 'p').argument('entry', (complete) => complete('a', ''), true);
const config: CompletionConfig = { subCommands: { dev: { options: { port: handler } } } };
export const roots: (RootCommand | Promise<RootCommand>)[] = [
  cacTab(cac(), config),
  cittyTab({} as CommandDef<{ port: { type: 'string' } }>, { completionCommandName: false }),
  commanderTab(new Command(), { completionCommandName: 'completion' }),
  yargsTab({} as Argv<{ port: number }>, config),
];

const parsing = { options: { env: { type: 'string', description: 'Where' } }, allowPositionals: true } as const;
void parseArgsTab(parsing, { completers: { env: () => ['a'] } });
parseArgs(parsing);
fromParseArgs({} as ParseArgsConfig);

const LEVELS = ['low', 'high'] as const;
const schema = z.object({ env: z.string().optional() });
const json = { type: 'object', properties: { env: { type: 'string' } } };
const tools = [{ name: 'list', inputSchema: json }] as const;
const env = () => ['a'];
const program: ProgramDefinition = {
  name: 'x',
  options: [{ names: ['--level'], value: { keepOrder: true, noSpace: true, choices: LEVELS, async *complete({ current }) { yield current; } } }],
  commands: [
    fromZod(schema, { name: 'a', completers: { env: ({ words }) => words }, positionals: ['env'] }),
    fromZod(z3.object({ env: z3.string() }), { name: 'a', completers: { env } }),
    fromJsonSchema(schema, { name: 'b', completers: { env } }),
    fromJsonSchema(json, { name: 'c', completers: { env: { files: true } } }),
    fromJsonSchema(JSON.parse('{}'), { name: 'c', completers: { env } }),
    ...fromMcpTools(tools, { list: { completers: { env } } }),
    ...fromMcpTools([] as { name: string; inputSchema: { properties?: Record<string, object> } }[], { a: { completers: { env } } }),
  ],
};
void handleCompletion(program);

// @ts-expect-error
fromZod(schema, { name: 'a', completers: { evn: env } });
// @ts-expect-error
fromZod(z3.object({ env: z3.string() }), { name: 'a', short: { evn: 'e' } });
// @ts-expect-error
fromJsonSchema(schema, { name: 'a', completers: { evn: env } });
// @ts-expect-error
fromJsonSchema(json, { name: 'a', completers: { evn: env } });
// @ts-expect-error
fromMcpTools(tools, { list: { completers: { evn: env } } });
// @ts-expect-error
fromMcpTools(tools, { lsit: {} });
// @ts-expect-error
void parseArgsTab(parsing, { completers: { evn: env } });
// @ts-expect-error
void cacTab(new Command());
// @ts-expect-error
t.nothing();
// @ts-expect-error
void handleCompletion({ name: 'x', positionals: [{ exec: 'git tag' }] });
`;
