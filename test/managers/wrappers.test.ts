import { expect, test } from 'vitest';
import { unwrapped } from '../../src/managers/unwrap.js';
import { splitLine } from '../../src/shells/line.js';

test.each([
  ['A=1 cross-env B=2 vite', 'vite'],
  ['env -u A B=2 nice -n 5 vite build', 'vite build'],
  ['env -C apps vite', 'env -C apps vite'],
  ['timeout -k 5 60 nohup xvfb-run -a -s x cypress run', 'cypress run'],
  ['dotenv -e .env.test -v A=1 vite', 'vite'],
  ['dotenv -c -- vite', 'vite'],
  ['dotenvx run --unknown x -- vite', 'vite'],
  ['c8 --reporter text mocha', 'mocha'],
  ['c8 --exclude test mocha', 'c8 --exclude test mocha'],
  ['c8 report', 'c8 report'],
  ['lerna exec -- vite', 'lerna exec -- vite'],
  ['node --import tsx node_modules/vite/bin/vite.js', 'node_modules/vite/bin/vite.js'],
  ['node vite', 'node vite'],
  ['node --secure-heap 2 --test-shard 1/2 node_modules/.bin/vite', 'node_modules/.bin/vite'],
  ['portless shop --force vite', 'vite'],
  ['doppler run -c dev -- mise exec node@24 -- direnv exec . vite', 'vite'],
  ['doppler secrets get vite', 'doppler secrets get vite'],
])('a script %j starts %j', (script, inner) => {
  expect(unwrapped([...script.split(' '), ''])).toEqual([...inner.split(' '), '']);
});

test.each([
  ['sudo -u me A=1 pnpm run ', 'pnpm run '],
  ['if ! time nice -n 5 pnpm run ', 'pnpm run '],
  ['command -v pnpm ', 'command -v pnpm '],
  ['arch build ', 'arch build '],
])('the line %j is about %j', (line, words) => expect(splitLine(line, 'posix').words).toEqual(words.split(' ')));
