import { expect, test } from 'vitest';
import { answerAt, complete, locate } from '../../src/spec/engine.js';
import { commandNamed, parse, valuesOf } from '../../src/spec/parse.js';

const spec = {
  name: 'ship',
  options: [
    { names: ['--verbose', '-v'], global: true },
    { names: ['--root-only'] },
    { names: ['--open'], value: { optional: true, choices: ['tab'] } },
  ],
  commands: [
    {
      name: 'deploy',
      aliases: ['up', 'dep'],
      positionals: [{ choices: ['api', 'web'] }],
      options: [
        { names: ['--env', '-e'], value: { choices: ['dev', 'prod'] } },
        { names: ['--tag'], repeatable: true, value: { choices: ['a', 'b', 'c'], separator: ',' } },
        { names: ['--force', '-f'], conflicts: ['--dry-run'] },
        { names: ['--dry-run'] },
        { names: ['--color'], negatable: true },
        { names: ['--format'], value: { attached: true, choices: ['esm'] } },
        { names: ['--secret'], hidden: true },
      ],
    },
    { name: 'db', commands: [{ name: 'seed' }, { name: 'drop', hidden: true }], positionals: [] },
    { name: 'run', positionals: [{ source: 'scripts', forwards: true }] },
  ],
};

test.each([
  ['', ['deploy', 'db', 'run']],
  ['u', ['up']],
  ['db ', ['seed']],
  ['up ', ['api', 'web']],
  ['deploy api ', []],
  ['deploy --env ', ['dev', 'prod']],
  ['deploy --env=p', ['prod']],
  ['deploy --env=dev ', ['api', 'web']],
  ['deploy -fe ', ['dev', 'prod']],
  ['deploy -edev w', ['web']],
  ['deploy -fv', ['-fv', '-fve']],
  ['deploy --tag a,', ['a,b', 'a,c']],
  ['deploy --tag a --t', ['--tag']],
  ['deploy -e dev --e', []],
  ['deploy --force --d', []],
  ['deploy --dry-run --f', ['--format=']],
  ['deploy --no', ['--no-color']],
  ['deploy --v', ['--verbose']],
  ['deploy --r', []],
  ['deploy --s', []],
  ['deploy -- -', []],
  ['--open ', ['deploy', 'db', 'run', 'tab']],
  ['--open db ', ['seed']],
])('"%s" offers %j', (line, expected) => {
  expect(complete(spec, line.split(' ')).candidates.map(({ value }) => value)).toEqual(expected);
});

test('files are offered only where the Spec has no opinion', () => {
  const files = (line) => complete(spec, line.split(' ')).files;
  expect(['db seed ', 'deploy --unknown=', 'run build '].map(files)).toEqual([true, true, true]);
  expect(['db ', 'deploy --env ', 'deploy --'].map(files)).toEqual([false, false, false]);
});

test('a source is supplied by the caller', () => {
  const answer = answerAt(locate(spec, ['run', 's']), (source) => [{ value: source }, { value: 'other' }]);
  expect(answer).toEqual({ candidates: [{ value: 'scripts' }], files: false });
});

test('parsing keeps option values and stops at a positional that forwards', () => {
  expect(valuesOf(parse(spec, ['deploy', '--tag', 'a', '--tag=b']), '--tag')).toEqual(['a', 'b']);
  expect(parse(spec, ['run', 'build', '-v', '--'])).toMatchObject({ options: [], forwarded: ['-v', '--'] });
});

test('a value that the line already has is not offered again', () => {
  const options = [{ names: ['--omit', '-o'], repeatable: true, value: { choices: ['dev', 'peer'] } }];
  const positionals = [{ choices: ['a', 'b'] }, { choices: ['a', 'b', 'c'], variadic: true }];
  const values = (...words) =>
    complete({ name: 'x', options, positionals }, words).candidates.map(({ value }) => value);
  expect(values('-o', 'dev', '--omit', '')).toEqual(['peer']);
  expect(values('--omit=peer', '--omit=')).toEqual(['dev']);
  expect(values('a', 'b', '')).toEqual(['a', 'c']);
});

test('a negation does not carry the description of its opposite', () => {
  const options = [{ names: ['--audit'], negatable: true, description: 'Check for flaws' }];
  expect(complete({ name: 'x', options }, ['--no']).candidates).toMatchObject([{ description: 'Turn off --audit' }]);
});

test.each([
  ['plain', (list) => list],
  ['frozen', Object.freeze],
])('in a %s list of commands a name wins over an alias, and the first of two wins', (_, prepare) => {
  const commands = prepare([
    { name: 'install', aliases: ['add', 'i'] },
    { name: 'add', aliases: ['i'] },
    { name: 'add', description: 'The second' },
  ]);
  const found = ['add', 'i', 'constructor'].map((word) =>
    commands.indexOf(commandNamed({ name: 'x', commands }, word)),
  );
  expect(found).toEqual([1, 0, -1]);
});
