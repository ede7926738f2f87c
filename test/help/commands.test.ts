import { expect, test } from 'vitest';
import { commandNames, commandOf, offered } from './pages.js';

test.each([
  [
    'a table',
    'Commands:\n  fire [options] <pot>  Heat it until it\n                        glows\n  cool                  Wait\n',
  ],
  [
    'rows with the program',
    'Commands:\n  kiln [pot]       Look  [default]\n  kiln fire <pot>  Heat\n  kiln cool        Wait\n',
  ],
  ["rows with the program's file", 'Commands:\n  cli.js fire <pot>  Heat\n  cli.js cool        Wait\n'],
  ['rows with a prompt', 'COMMANDS\n  $ fire  Heat\n  $ cool  Wait\n'],
  ['rows aligned at their ends', '   Commands\n         fire <pot>  Heat\n               cool  Wait\n'],
  ['bare names aligned at their ends', 'COMMANDS\n  `fire <pot>`\n        `cool`\n'],
  ['rows with no description', '  Commands\n    fire [--fast]\n    cool\n'],
  ['descriptions on the next line', 'Commands:\n  fire <pot>\n      heat\n\n  cool\n      wait\n'],
  ['descriptions after a dash', 'Commands:\n  fire - heat it\n  cool - wait\n'],
  ['descriptions after a colon', 'Commands:\n  fire: Heat it\n  cool: Wait\n'],
  ['a row that overflows', 'Commands:\n  fire    heat it\n  cool <pot> <hours> wait for it\n'],
  ['a first row that overflows', 'Commands:\n  fire <pot> Heat it\n  cool  Wait\n'],
  ['a description that ends in a colon', `Commands:\n  fire  ${'Heat '.repeat(20)}as follows:\n  cool  Wait\n`],
  [
    'a sentence as heading',
    'The following commands are at hand:\n\nbaking (see also: the manual)\n  fire  Heat\n  cool  Wait\n',
  ],
  ['bullets', 'Commands:\n  - fire\n  - cool\n'],
  ['a list', 'where <command> is one of:\n    fire, cool\n'],
  ['a list beside its heading', 'Commands: fire, cool\n'],
  ['captioned groups', 'Commands:\n\n  Hot\n\n    fire  Heat\n\n  Cold\n\n    cool  Wait\n'],
  ['groups with free titles', 'Usage: kiln [command]\n\nHeating:\n  fire  Heat\n\nAfterwards:\n  cool  Wait\n'],
  ['spelled-out rows under any title', 'HEATING\n  kiln fire  Heat\n  kiln cool  Wait\n'],
  ["an argument's values", 'positional arguments:\n  {fire,cool}\n    fire  Heat\n    cool  Wait\n'],
  ['several forms of usage', 'Usage:\n  kiln fire <pot>\n  kiln cool [hours]\n  kiln --version\n'],
  ['forms of usage under labels', 'usage:\n  heat:  kiln fire <pot>\n  wait:  kiln cool\n'],
  [
    'groups of command lines over their descriptions',
    '$ kiln <command>\n\nHeating\n\n  kiln fire [--cone #0]\n    Heat it.\n\nAfterwards\n\n  kiln cool\n    Wait.\n',
  ],
  ['a box', '╭─ Commands ───╮\n│ fire   Heat  │\n│ cool   Wait  │\n╰──────────────╯\n'],
])('subcommands are read from %s', (_, text) => expect(commandNames(text)).toEqual(['fire', 'cool']));

test('a name with a colon may stand before a colon', () => {
  expect(commandNames('Commands:\n  fire: Heat it\n  fire:raku: Heat it fast\n')).toEqual(['fire', 'fire:raku']);
});

test.each([
  'fire|f [options]  Heat',
  'fire, f  Heat',
  'fire, f: Heat',
  'f, fire  Heat',
  'fire (f)  Heat',
  'fire  Heat [aliases: f]',
])('an alias is read from %j', (row) => {
  expect(commandOf(`Commands:\n  ${row}\n`).commands).toEqual([{ name: 'fire', aliases: ['f'], description: 'Heat' }]);
});

test.each([
  ['a lone form of usage', 'Usage: kiln pots [options]\n'],
  ['placeholders without brackets', 'Usage:\n  kiln file\n  kiln shelf_name\n'],
  ['examples', 'Usage: kiln <pot>\n\nExamples:\n  kiln bowl   Fire a bowl\n  kiln mug    Fire a mug\n'],
  [
    'prose under the heading',
    'Commands:\n  these are loaded from the plan, which you have to write\n  yourself\n\n  see the manual\n',
  ],
  ['prose that starts with the name', 'Usage:\n  kiln [pot]\n  kiln fires the pot.\n  kiln waits for it\n'],
  [
    'a table of other things',
    'Usage: kiln <command>\n\nOptions:\n  --vent  Open\n\nClays:\n  red  Soft\n  white  Hard\n',
  ],
  ['variables and topics', 'Usage: kiln <command>\n\nEnvironment:\n  heat  How hot\n\nHelp topics:\n  clay  On clay\n'],
  [
    'the page of a tool that it wraps',
    'oven: Bakes things\n\nCOMMON COMMANDS\n\n  oven\n  Bakes it.\n\n  oven --hot\n',
  ],
  ['arguments', 'Usage: kiln <pot>\n\nPositionals:\n  pot  What to fire\n'],
  ["another program's usage", 'Usage: kiln [pot]\n\nUsage: node [script]\n       node inspect [script]\n'],
])('no subcommand is read from %s', (_, text) => expect(commandNames(text)).toEqual([]));

test('a row tells of nested commands, flags and values', () => {
  const command = commandOf(`
Commands:
  kiln shelf add [--top] <name>   Add one
  kiln shelf list                 List them
  kiln door open|shut             Move it
`);
  expect(offered(command, '')).toEqual(['shelf', 'door']);
  expect(offered(command, 'shelf', '')).toEqual(['add', 'list']);
  expect(offered(command, 'shelf', 'add', '--')).toEqual(['--top']);
  expect(offered(command, 'door', '')).toEqual(['open', 'shut']);
});

test('indented rows are nested commands, unless they are values or share a prefix', () => {
  const command = commandOf(`
Commands:
  shelf          Shelves
    add          Add one
  fire <clay>    Heat
    red          Soft clay
 make
  make:pot       Throw one
`);
  expect(offered(command, '')).toEqual(['shelf', 'fire', 'make:pot']);
  expect(command.commands.map(({ commands }) => commands?.length)).toEqual([1, undefined, undefined]);
});

test("a subcommand's page lists its own commands, with or without their path", () => {
  expect(commandNames('Commands:\n  kiln shelf add  Add\n  kiln shelf list  List\n', 'shelf')).toEqual(['add', 'list']);
  expect(commandNames('COMMANDS\n  shelf add  Add\n  list  List\n', 'shelf')).toEqual(['add', 'list']);
});

test("the parent's page, printed again for a subcommand, gives its flags and not its siblings", () => {
  const command = commandOf('Commands:\n  fire  Heat\n  cool  Wait\n\nOptions:\n  --vent  Open\n', 'fire');
  expect(command.commands).toBeUndefined();
  expect(offered(command, '--')).toEqual(['--vent']);
});

test("a subcommand's help that is appended to the page gives its own flags", () => {
  const text = `
Usage: kiln [options] [command]

Options:
  --vent  Open

Commands:
  fire  Heat

Usage: kiln fire [--slow]

Options:
  --fast  Hurry
`;
  expect(offered(commandOf(text), '--')).toEqual(['--vent']);
  expect(offered(commandOf(text), 'fire', '--')).toEqual(['--fast', '--slow']);
});

test('options under a title that names a subcommand are its own', () => {
  const text = 'Commands:\n  fire\n  cool\n\n`fire` Options:\n  --fast  Hurry\n\nOptions for cool:\n  --fan  Blow\n';
  expect(offered(commandOf(text), '--')).toEqual([]);
  expect(offered(commandOf(text), 'cool', '--')).toEqual(['--fan']);
  expect(offered(commandOf(text, 'fire'), '--')).toEqual(['--fast']);
});

test('flags under a title with a remark belong to the command that it names', () => {
  const command = commandOf(
    'Commands:\n  fire  Heat\n  cool  Wait\n\n`fire` Options (passed on):\n  --cone  How hot\n',
  );
  expect([offered(command, '--'), offered(command, 'fire', '--')]).toEqual([[], ['--cone']]);
});

test("the other program's subcommand that a tool stands for is not its argument", () => {
  const page = 'Usage: studio fire|bake|f [pots...]\n\nOptions:\n  --cone  How hot\n';
  expect(offered(commandOf(page), '')).toEqual([]);
});

test("a task runner's tasks are its subcommands", () => {
  const page =
    'Usage: kiln [SCOPE] <TASK>\n\nAVAILABLE TASKS:\n\n  fire  \tFire it\n  cool  \tWait\n\nAVAILABLE TASK SCOPES:\n\n  vars  \tManage\n';
  expect(commandNames(page)).toEqual(['fire', 'cool', 'vars']);
});

test('each block under a title such as "Command: fire" is a command with its own flags', () => {
  const command = commandOf(`Usage: kiln <command>

Options:
  --vent  Open the vent

Command: fire <pot>
  Heat the pots

  --cone <n>  How hot

Command: cool
  Wait for them
  Options:
    --fan  Blow
`);
  expect(command.commands).toMatchObject([{ name: 'fire', description: 'Heat the pots' }, { name: 'cool' }]);
  const flagsAfter = (...words) => offered(command, ...words, '--');
  expect([flagsAfter(), flagsAfter('fire'), flagsAfter('cool')]).toEqual([['--vent'], ['--cone'], ['--fan']]);
  expect(commandNames('Usage: kiln [options]\n\nCommand: fire\n\nOptions:\n  --vent  Open the vent\n')).toEqual([]);
});
