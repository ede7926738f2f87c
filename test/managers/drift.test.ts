import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BUN, BUNX } from '../../src/managers/specs/bun.js';
import { npmSpecs } from '../../src/managers/specs/npm.js';
import { pnpmSpecs } from '../../src/managers/specs/pnpm.js';
import { YARN_BERRY, YARN_BERRY_CONFIG } from '../../src/managers/specs/yarn-berry.js';
import { YARN_CLASSIC } from '../../src/managers/specs/yarn-classic.js';
import { findOption, parse } from '../../src/spec/parse.js';
import { corpus } from '../support/corpus.js';
import { sandbox } from '../support/fixtures.js';
import { captures, flagsIn, gaps, helpOf, missing, namesOf } from './help-text.js';

// Each test lists what a pinned manager's help has and our Spec lacks. After an upgrade that list is the work to do.

test.each([
  [11, 'npm-11'],
  [12, 'npm'],
])("npm %i's commands, aliases, subcommands, flags and settings are all in its Spec", (major, installedAs) => {
  const { npm: NPM, config } = npmSpecs(major);
  // The modules that `npm <command> -h` prints from, which spares seventy starts of npm.
  const load = createRequire(join(corpus('managers'), `node_modules/${installedAs}/index.js`));
  const { commands, aliases } = load('./lib/utils/cmd-list.js');
  expect(namesOf(NPM).sort()).toEqual([...commands, ...Object.keys(aliases)].sort());
  for (const [alias, name] of Object.entries(aliases)) expect(parse(NPM, [alias]).command.name).toBe(name);

  const found = commands.flatMap((name) => {
    const { describeUsage, subcommands } = load(`./lib/commands/${name}`);
    const options = /^Options:\n((?:.+\n)+)/m.exec(`${describeUsage}\n`)?.[1] ?? '';
    const verbs = name === 'doctor' ? [] : captures(describeUsage, new RegExp(`^npm ${name} ([a-z][\\w-]+)`, 'gm'));
    return [
      ...gaps(NPM, [name], captures(options, /[[|](--?[a-zA-Z][\w-]*)/g)),
      ...[...verbs, ...Object.keys(subcommands ?? {})].flatMap((verb) => gaps(NPM, [name, verb])),
    ];
  });
  expect(found).toEqual([]);

  const { definitions } = load('@npmcli/config/lib/definitions');
  const settings = Object.values(definitions).filter(({ deprecated }) => !deprecated);
  const keys = config.options.map(({ names }) => names[0].slice(2));
  const notConfig = ['_auth', 'usage', 'version', 'versions'];
  expect(
    missing(
      settings.map(({ key }) => key),
      [...keys, ...notConfig],
    ),
  ).toEqual([]);
  expect(missing(keys, Object.keys(definitions))).toEqual([]);
});

test("pnpm 12's commands, aliases and flags are those of its Spec", () => {
  const box = sandbox();
  const { pnpm } = pnpmSpecs(12);
  const rowsOf = (help) => [
    ...(/^Commands:\n((?:.+\n)+)/m.exec(help)?.[1].matchAll(/^ {2}(\S+) .*?(?:\[alias\w*: (.*)\])?$/gm) ?? []),
  ];
  const walk = (path) => {
    const help = helpOf(box, 'pnpm', [...path, '--help']);
    const valued = captures(help, /^ {2,6}(?:-\w, )?(--[\w-]+) </gm);
    const switches = valued.filter((flag) => !findOption(parse(pnpm, path), flag)?.value);
    const commands = rowsOf(help).filter(([, name]) => name !== 'help');
    return [
      ...gaps(pnpm, path, flagsIn(help)),
      ...switches.map((flag) => `${path.join(' ')} ${flag} takes a value`),
      ...commands.flatMap(([, name]) => walk([...path, name])),
    ];
  };
  expect(walk([])).toEqual([]);
  const names = rowsOf(helpOf(box, 'pnpm', ['--help'])).flatMap(([, name, aliases]) => [
    name,
    ...(aliases?.split(', ') ?? []),
  ]);
  expect(namesOf(pnpm).sort()).toEqual([...names, 'pm'].sort());
});

// These start Node for each command, which takes a minute, and their commands no longer change.
test.each([10, 11])(
  "pnpm %i's commands, aliases and flags are all in its Spec",
  (major) => {
    const box = sandbox({ releases: [`pnpm${major}`] });
    const { pnpm } = pnpmSpecs(major);
    const rows = [
      ...helpOf(box, 'pnpm', ['help', '-a']).matchAll(/^ {2,6}(?:(\w+), )?([a-z][a-z-]*(?: [a-z-]+)?) {2,}/gm),
    ];
    expect(rows.length).toBeGreaterThan(40);
    expect(rows.flatMap(([, , path]) => gaps(pnpm, path.split(' ')))).toEqual([]);
    expect(
      missing(
        rows.flatMap(([, alias]) => alias ?? []),
        namesOf(pnpm),
      ),
    ).toEqual([]);

    // `recursive` is read as `-r`, and its help lists the flags of the commands under it.
    const withFlags = pnpm.commands.filter(({ name, options }) => options.length > 0 && name !== 'help');
    const found = withFlags.flatMap(({ name }) => {
      const help = helpOf(box, 'pnpm', ['help', name]);
      expect(help).not.toMatch(/No results/);
      const aliases = captures(help, /^Alias(?:es)?: (.*)/gm).flatMap((list) => list.split(', '));
      return [...gaps(pnpm, [name], flagsIn(help)), ...missing(aliases, namesOf(pnpm))];
    });
    expect(found).toEqual([]);
  },
  300_000,
);

test('what pnpm 10 hands to npm, npm has', () => {
  const known = [...namesOf(npmSpecs(11).npm), 'owners', 'set-script', 'xmas'];
  expect(missing(namesOf(pnpmSpecs(10).passedToNpm), known)).toEqual([]);
});

test("Yarn 1's commands and flags are all in its Spec", () => {
  const box = sandbox();
  const help = helpOf(box, 'yarn', ['help']);
  const names = captures(help, /^ +- (\S.*)/gm).flatMap((line) => line.split(' / '));
  expect(namesOf(YARN_CLASSIC).sort()).toEqual(names.sort());

  // `install` lists npm's flags only to say that they are refused.
  const refused =
    '-g --global -S --save -D --save-dev -P --save-peer -O --save-optional -E --save-exact -T --save-tilde';
  const withFlags = YARN_CLASSIC.commands.filter(({ options }) => options.length > 0);
  const found = withFlags.flatMap(({ name }) => {
    const flags = flagsIn(helpOf(box, 'yarn', ['help', name]));
    return gaps(YARN_CLASSIC, [name], flags, name === 'install' ? refused.split(' ') : []);
  });
  expect([...gaps(YARN_CLASSIC, [], flagsIn(help)), ...found]).toEqual([]);
});

test("Yarn 4's commands, flags and settings are all in its Spec", () => {
  const box = sandbox({ yarn: 'berry' }).write({ 'package.json': {}, 'yarn.lock': '' });
  const definitions = JSON.parse(helpOf(box, 'yarn', ['--clipanion=definitions']));
  expect(definitions.length).toBeGreaterThan(50);
  const found = definitions.flatMap(({ path, options }) =>
    gaps(
      YARN_BERRY,
      path.split(' ').slice(1),
      options.flatMap(({ nameSet }) => nameSet),
    ),
  );
  expect(found).toEqual([]);

  const settings = helpOf(box, 'yarn', ['config', '--json'])
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).key);
  const keys = YARN_BERRY_CONFIG.options.map(({ names }) => names[0].slice(2));
  expect(missing(settings, [...keys, 'lastUpdateCheck', 'minizip'])).toEqual([]);
  expect(missing(keys, settings)).toEqual([]);
});

test("Bun's commands, aliases and flags are all in its Spec", () => {
  const box = sandbox();
  const help = helpOf(box, 'bun', ['--help']);
  const names = captures(help, /^ {2}([a-z]+) /gm);
  expect(names.length).toBeGreaterThan(20);
  const found = names.flatMap((name) => {
    const own = helpOf(box, 'bun', [name, '--help']);
    const verbs = name === 'pm' ? captures(own, /^ {2}bun pm ([a-z-]+)/gm) : [];
    return [
      ...gaps(BUN, [name], flagsIn(own), ['--test-worker']),
      ...verbs.flatMap((verb) => gaps(BUN, [name, verb])),
      ...missing(captures(own, /^Alias: bun (\w+)/gm), namesOf(BUN)),
    ];
  });
  const bunx = gaps(BUNX, [], flagsIn(helpOf(box, 'bunx', ['--help'])));
  expect([...gaps(BUN, [], flagsIn(help)), ...found, ...bunx]).toEqual([]);
});
