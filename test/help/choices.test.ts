import { expect, test } from 'vitest';
import { complete } from '../../src/spec/engine.js';
import { choicesOf, commandOf, offered } from './pages.js';

test.each([
  '--cone <value>  How hot to make it: low, mid, high, @[tag], or [function].',
  '--cone <n>  How hot to make it: low, mid, high.',
  '--cone <low|mid|high>  How hot',
  '--cone=<low|mid|high>  How hot',
  '--cone low|mid|high  How hot',
  '--cone [ low | mid | high ]  How hot',
  '--cone {low,mid,high}  How hot',
  '--cone [low, mid, high]  How hot',
  '--cone <c>  How hot (choices: "low", "mid",\n              "high", default: "mid")',
  '--cone  How hot  [string] [choices: "low", "mid", "high"] [default: "mid"]',
  '--cone <C>  How hot [default: mid] [possible values: low, mid, high]',
  '--cone=<option>  How hot\n                   <options: low|mid|high>',
  '--cone <c>  How hot, one of low, mid or high. Defaults to mid.',
  '--cone\n  How hot.\n  one of: low, mid/high\n  default: mid\n',
  '--cone String  How hot - either: low, mid, or high - default: mid',
  '--cone <c>  How hot. Possible values: `low`, `mid` (default), `high`',
  '--cone <c>  How hot (low, mid, high)',
  '--cone <c>  Low | mid | high',
  '--heat-level <l>  How hot, e.g. low, mid or high',
  '--cone <c>  How hot: low, mid, high',
  '--cone <c>  [string] low | mid | high',
  '--cone [c]  [boolean | "low" | "mid" | "high"] how hot',
  '--cone=...  How hot (low | mid | high, default mid)',
  '--cone <c>  How hot, can be "low", "mid", "high" or a path to a schedule',
  "--cone <c>  Use 'low' for earthenware, 'mid' for stoneware, or 'high' to melt it",
  '--cone <C>\n      How hot\n\n      Possible values:\n      - low:  Soft\n      - mid:  Firm\n      - high: Hard\n',
  '--cone <c>  How hot:\n              low: soft\n              mid: firm\n              high: hard',
])('values are read from %j', (rows) => expect(choicesOf(rows)).toEqual(['low', 'mid', 'high']));

test.each([
  '--plan <file|url>  What to fire',
  '--plan <path>  What to fire (either JSON or CSV)',
  '--plan <name>  What to fire (e.g. bowls, mugs, plates)',
  '--plan <name>  What to fire (default: bowls | mugs)',
  '--plan <name>  Fires the bowls, mugs and plates that it names',
  '--plan <name>  Fires everything (bowls, mugs) at once',
  '--plan <name>  Read from `plan.json` or `plan.yaml`',
  '--plan <name>  Overrides `shelves` and `cones`',
  '--plan <name>  Looks for plan.(js|ts)',
  '--plan <name>  Can be comma-separated or repeated',
  '--plan  What to fire  [array] [default: ["bowls","mugs"]]',
  '--plan <json>  As in {"kind": "bowl", "size": "small"}',
])('no values are read from %j', (rows) => expect(choicesOf(rows)).toBeUndefined());

test('values are read from a footnote', () => {
  const command = commandOf(
    'Options:\n  --clay <c>  Which clay (1)\n\n(1) Kinds of clay: red (default), white, black\n',
  );
  expect(offered(command, '--clay', '')).toEqual(['red', 'white', 'black']);
});

test('a list that may be a sample leaves files on offer, and a full list does not', () => {
  const command = commandOf('Options:\n  --cone <low|high>  How hot\n  --clay <c>  Which clay (red, white)\n');
  expect(complete(command, ['--cone', './']).files).toBe(false);
  expect(complete(command, ['--clay', './']).files).toBe(true);
});

test('a comma-separated list goes on after a comma', () => {
  const command = commandOf('Options:\n  --clay <c>  Comma-separated kinds: red, white, black\n');
  expect(offered(command, '--clay', 'red,')).toEqual(['red,white', 'red,black']);
});

test('arguments get their values, or directories, and files after that', () => {
  const door = commandOf('Usage: kiln door [options] <open|shut> <file>\n', 'door');
  expect(offered(door, '')).toEqual(['open', 'shut']);
  expect(complete(door, ['open', 'a', '']).files).toBe(true);
  const table = commandOf('Usage: kiln <SHELL>\n\nArguments:\n  <SHELL>  [possible values: bash, zsh]\n');
  expect(offered(table, '')).toEqual(['bash', 'zsh']);
  expect(complete(commandOf('Usage: kiln [directory]\n'), ['']).files).toEqual({ directories: true });
  expect(complete(commandOf('Usage: kiln [file] [dir]\n'), ['a', '']).files).toBe(true);
});

test.each([
  ['--as <kind>  How to parse (values: [string, number, date])', ['string', 'number', 'date']],
  ['--only <text>  Applies when running "fire", "cool", or "glaze" commands', undefined],
  ['--skip <path>  Paths to leave out (12|shelf>pot)', undefined],
])('the values of %j are %j', (row, values) => expect(choicesOf(row)).toEqual(values));

test.each([
  ['The shade (light/dark/auto)', ['light', 'dark', 'auto']],
  ['The shade: light/dark/auto', ['light', 'dark', 'auto']],
  ['Whether to vent (on/off)', ['on', 'off']],
  ['Where it is kept (owner/repo)', undefined],
  ['Where it is kept (path/to/shelf)', undefined],
  ['The shade (default: a/b/c)', undefined],
])('a list with slashes: %s', (description, choices) => {
  expect(choicesOf(`--shade <shade>  ${description}`)).toEqual(choices);
});

test.each([
  ['after its name', 'ARGUMENTS\n\n  KIND=<jug|vase>    What to throw (Required)'],
  ['in its description', 'Arguments:\n  kind  What to throw (jug, vase)'],
  ['from the flag of its name', 'Flags:\n  --kind <jug|vase>  What to throw'],
  ['in rows under it', 'Arguments:\n  <kind>  What to throw\n    jug   Pours\n    vase  Holds'],
  ['in a table of its own', 'Available kinds:\n  jug   Pours\n  vase  Holds'],
  ['in a box with a header', 'Kinds of pot:\n  │ name │ use   │\n  │ jug  │ Pours │\n  │ vase │ Holds │'],
])("an argument's values are read %s", (_, text) => {
  expect(offered(commandOf(`Usage: kiln <kind>\n\n${text}\n\nOptions:\n  --force  Overwrite\n`), '')).toEqual([
    'jug',
    'vase',
  ]);
});

test.each([
  ['--plan-type [script|module]  How to read it', ['script', 'module']],
  ['--plan [script|module]  What to follow', undefined],
  ['--coat <FORM>  As a powder (dry), a paste (wet) or a mist (spray)', ['dry', 'wet', 'spray']],
  ['--rest <TIME>  How long (minutes), at most (optional)', undefined],
])('%s', (row, choices) => expect(choicesOf(row)).toEqual(choices));
