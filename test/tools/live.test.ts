import { getPriority } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { toolsSettled } from '../../src/cache/pending.js';
import { DECLARED, eventually, later, PRINTS_HELP, project } from './harness.js';

const inDaemon = { inDaemon: true };
const LISTS_FILE = `console.log(fs.readFileSync('names', 'utf8') + '\\n:4')`;

describe('a live tool', () => {
  test('is asked once for each position, however many shells ask and whatever the prefix', async () => {
    const box = project().tool('demo', `console.log('start\\nstop\\n:4')`, DECLARED);
    later(0);
    const answers = await Promise.all(['demo ', 'demo s', 'demo sta', 'demo x'].map((line) => box.offered(line)));
    expect(answers).toEqual([['start', 'stop'], ['start', 'stop'], ['start'], []]);
    expect(await box.offered('demo sto')).toEqual(['stop']);
    expect(box.commands()).toEqual(['complete -- ']);
  });

  test('is sent the word up to its last separator, and all of it if that gives nothing', async () => {
    const source = `console.log({ 'a/': 'a/b', lod: 'lodash' }[args.at(-1)] ?? ''); console.log(':4')`;
    const box = project().tool('demo', source, DECLARED);
    expect([await box.offered('demo a/b'), await box.offered('demo lod')]).toEqual([['a/b'], ['lodash']]);
  });

  test('is sent `--flag=` as one word if two give nothing, and its flags are not taken for values', async () => {
    const source = `const word = args.at(-1);
      console.log(word.startsWith('--env=') ? '--env=dev\\nprod' : word.startsWith('-') ? '--env\\n--out' : '');
      console.log(':4')`;
    const box = project().tool('demo', source, DECLARED);
    expect(await box.offered('demo --env=')).toEqual(['dev', 'prod']);
    expect(await box.offered('demo --out=')).toEqual([]);
  });

  test.each([
    ['a byte-order mark', `'\\ufeff'`],
    ["a library's log", `'[dotenv@17.2.3] injecting env (2) from .env\\n'`],
    ['a value that no line could hold', `'x'.repeat(70_000) + '\\n'`],
  ])('has %s left out of its reply', async (_what, start) => {
    const box = project().tool('demo', `console.log(${start} + 'start\\n[id] page\\tA route\\n:4')`, DECLARED);
    expect(await box.offered('demo ')).toEqual(['start', '[id] page']);
  });

  test('answers for the directory and environment of each request', async () => {
    const box = project().tool('demo', `console.log(process.cwd() + process.env.STAGE + '\\n:4')`, DECLARED);
    const sub = join(box.write({ 'sub/file': '' }).project, 'sub');
    const [one, two] = ['1', '2'].map((STAGE) => ({ ...box.env, STAGE }));
    expect(await box.offered('demo ', { env: one })).toEqual([`${box.project}1`]);
    expect(await box.offered('demo ', { env: two })).toEqual([`${box.project}2`]);
    expect(await box.offered('demo ', { env: two, cwd: sub })).toEqual([`${sub}2`]);
  });

  test('has its subcommands served from the cache and refreshed behind', async () => {
    const box = project().tool('demo', LISTS_FILE, DECLARED).write({ names: 'Old' });
    await box.ask('demo ', inDaemon);
    box.write({ names: 'New' });
    later(2500);
    expect(await box.offered('demo ', inDaemon)).toEqual(['Old']);
    await toolsSettled();
    expect(await box.offered('demo ', inDaemon)).toEqual(['New']);

    later(2500);
    expect((await box.ask('demo ', inDaemon)).notes).toContain('to give a newer one');
  });

  test('is asked again for old values, and its last answer served if it is slow', async () => {
    const box = project().tool(
      'demo',
      `if (fs.existsSync('stall')) setInterval(() => {}, 1000); else ${LISTS_FILE}`,
      DECLARED,
    );
    await box.write({ names: 'old' }).ask('demo --env ');
    box.write({ stall: '' });
    later(2500);
    expect(await box.offered('demo --env ')).toEqual(['old']);
    await eventually(() => expect(box.runs()).toHaveLength(2));
  });
});

describe('a gap in a live answer', () => {
  const withHelp = `${PRINTS_HELP} else console.log(':4')`;

  test('is filled with the values that the help lists', async () => {
    const box = project().tool('demo', withHelp, DECLARED);
    expect([await box.offered('demo --level '), await box.offered('demo --level=l')]).toEqual([
      ['quiet', 'loud'],
      ['loud'],
    ]);
  });

  test('is filled with files where the word is a path, and otherwise "no files" stands', async () => {
    const box = project().tool('demo', withHelp, DECLARED);
    expect((await box.ask('demo build src/')).files).toBe(true);
    expect((await box.ask('demo build sr')).files).toBe(false);
  });

  test('is filled with files for @bomb.sh/tab, which always says "no files", but not where it lists values', async () => {
    const box = project().fixture('fx-tab-core');
    expect((await box.ask('fx-tab-core deploy sr')).files).toBe(true);
    expect((await box.ask('fx-tab-core deploy --env x')).files).toBe(false);
  });
});

describe('fetching ahead', () => {
  const many = `console.log('a1\\na2\\na3\\na4\\na5\\nbuild\\n:4')`;

  test('warms a few likely subcommands, one level down, at low priority', async () => {
    const box = project().tool('demo', `${many}; record('priorities', require('os').getPriority() + ' ')`, DECLARED);
    later(0);
    await box.ask('demo ', inDaemon);
    await toolsSettled();
    const fetched = box.runs().slice(1);
    expect(new Set(fetched.map(({ args }) => args[2]))).toEqual(new Set(['build', 'a1', 'a2', 'a3']));
    expect(fetched).toHaveLength(8);
    expect(Number(box.run('cat', ['priorities']).stdout.trim().split(' ').at(-1))).toBeGreaterThan(0);
    expect((await box.ask('demo build --')).notes).toContain('is in the cache');
  });

  test('keeps no TAB waiting when it is starved', async () => {
    const starved = `setTimeout(() => { if (require('os').getPriority() > ${getPriority()}) setInterval(() => {}, 1000); else ${many} }, 200)`;
    const box = project().tool('demo', starved, DECLARED);
    await box.ask('demo ', inDaemon);
    await eventually(() => expect(box.commands()).toContain('complete -- build '));
    expect(await box.offered('demo build b')).toEqual(['build']);
  });

  test('is not done by a process that is about to exit', async () => {
    const box = project().tool('demo', many, DECLARED);
    await box.ask('demo ');
    await toolsSettled();
    expect(box.runs()).toHaveLength(1);
  });
});
