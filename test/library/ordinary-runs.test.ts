import { execa } from 'execa';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Sandbox } from '../support/sandbox.js';
import { FIXTURES } from './ordinary-programs.js';
import { withPacked } from './packed.js';

const SHOW = 'const show = (...values) => console.log(JSON.stringify(values));';

let box;
beforeAll(() => {
  box = withPacked(new Sandbox()).write({ 'package.json': { type: 'module' }, completion: '' });
});
afterAll(() => box.dispose());

/** Both copies have one name, which frameworks print. */
async function outcome(directory, line) {
  const options = { cwd: box.project, env: { ...box.env, SHELL: '/bin/zsh' }, extendEnv: false, reject: false };
  const { exitCode, stdout, stderr } = await execa(
    'node',
    [`${directory}/my-cli.js`, ...line.split(' ').filter(Boolean)],
    options,
  );
  return JSON.stringify({ exitCode, stdout, stderr }).replaceAll(`${directory}/`, '');
}

test.each(Object.entries(FIXTURES))('%s runs the same with and without completion', async (_name, fixture) => {
  const { source, completion, lines } = fixture;
  box.write({
    'without/my-cli.js': `${SHOW}\n${source.replace('COMPLETION', '')}`,
    'with/my-cli.js': `${SHOW}\n${source.replace('COMPLETION', () => completion)}`,
  });
  // Two programs that crash alike would be the same too.
  expect(await outcome('with', 'complete -- --no-such')).toContain('{"exitCode":0,"stdout":":4",');
  for (const line of lines) {
    const [added, plain] = await Promise.all([outcome('with', line), outcome('without', line)]);
    expect(added, line).toBe(plain);
  }
});
