import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Sandbox } from '../support/sandbox.js';
import { PROBE, routed } from './support.js';

const OFFLINE = {
  npm_config_offline: 'true',
  npm_config_yes: 'false',
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
  YARN_ENABLE_NETWORK: '0',
  YARN_ENABLE_TELEMETRY: '0',
  DO_NOT_TRACK: '1',
};

// Each line ends in the word that a TAB would complete. `!` marks those that the manager runs no tool for, and
// `dir:` those typed in another directory.
const LINES = {
  npm: [
    'npm run dev a --silent -- --x',
    'npm run dev a',
    'npm test -- --x',
    'npm run nested -- --x',
    'npm exec both a -- --x',
    'npx both -- --x',
    'npx root-tool@1 --x',
    'npm run web -w apps -- --x',
    'npm -C apps/web run web -- --x',
    'apps/web/src: npx rt --x',
    '! npm run dev --x',
    '! npm dev x',
    '! npm run rt x',
    '! apps/web: npm run dev x',
  ],
  pnpm: [
    'pnpm dev a -- --x',
    'pnpm both --x',
    'pnpm exec both --x',
    'pnpm t --filter x',
    'pnpm chain --x',
    'pnpm -F web web --x',
    'pnpm -F ./apps/* exec wt --x',
    'apps/web: pnpm -w dev --x',
    'apps/web: pnpm rt --x',
    '! pnpm root x',
    '! pnpm run rt x',
    '! pnpm -F web wt x',
    '! pnpm -r dev x',
  ],
  classic: [
    'yarn dev a --x',
    'yarn dev -- --x',
    'yarn both --x',
    'yarn exec both -- --x',
    'yarn workspace @acme/web wt --x',
    'yarn --cwd apps/web/src web --x',
    'apps/web/src: yarn run rt --x',
    '! yarn bin x',
    '! yarn web:only x',
  ],
  berry: [
    'yarn dev -- --x',
    'yarn both --x',
    'yarn run -B both --x',
    'yarn web:only --x',
    'yarn workspace @acme/web wt --x',
    'yarn workspaces foreach -A --include @acme/* run web --x',
    'yarn apps/web web --x',
    'apps/web/src: yarn run -T rt --x',
    '! apps/web: yarn rt x',
    '! yarn bin x',
  ],
  bun: [
    'bun dev -- --x',
    'bun dev a -- --x',
    'bun both --x',
    'bun chain --x',
    'bun lint --x',
    'bun run test --x',
    'bunx --no-install both -- --x',
    'bun x --no-install root-tool --x',
    'bun --filter @acme/* build --x',
    'bun --cwd apps/web web --x',
    'apps/web/src: bun wt --x',
    '! bun test x',
    '! bun -F web web x',
    '! bun -F @acme/web wt x',
    '! apps/web: bun dev x',
  ],
};

function project(kind) {
  const box = new Sandbox({ yarn: kind === 'berry' ? 'berry' : 'classic' });
  const tool = (name, bin) => ({
    [`tools/${name}/package.json`]: { name, version: '1.0.0', bin: Object.fromEntries(bin.map((b) => [b, 'cli.js'])) },
    [`tools/${name}/cli.js`]: PROBE,
  });
  const named = ['dev', 'both', 'test', 'lint', 'root', 'bin'].map((name) => [name, `rt script-${name}`]);
  box.write({
    ...tool('root-tool', ['rt', 'both']),
    ...tool('web-tool', ['wt']),
    'package.json': {
      name: 'root',
      version: '1.0.0',
      private: true,
      workspaces: ['apps/*'],
      scripts: { ...Object.fromEntries(named), chain: 'true && A=1 rt "two words"', nested: 'npm run dev --' },
      devDependencies: { 'root-tool': 'file:tools/root-tool' },
    },
    'pnpm-workspace.yaml': 'packages: [apps/*]\n',
    'apps/web/package.json': {
      name: '@acme/web',
      version: '1.0.0',
      scripts: { web: 'wt web', build: 'wt build', 'web:only': 'wt only' },
      devDependencies: { 'web-tool': 'file:../../tools/web-tool' },
    },
    'apps/web/src/main.js': '',
  });
  if (kind === 'berry') writeFileSync(join(box.project, 'yarn.lock'), '');
  const installed = box.run(LINES[kind][0].split(' ')[0], ['install'], { env: OFFLINE });
  expect(installed.status, installed.stdout + installed.stderr).toBe(0);
  return box;
}

describe.each(Object.keys(LINES))('%s starts the tool that a TAB asks, with the same words and directory', (kind) => {
  let box;
  beforeAll(() => void (box = project(kind)));
  afterAll(() => box.dispose());

  test.each(LINES[kind])('%s', async (entry) => {
    const [, refused, directory = '.', line] = /^(! )?(?:(\S+): )?(.*)$/.exec(entry);
    const [launcher, ...words] = line.split(' ');
    const { stdout } = box.run(launcher, words, { cwd: join(box.project, directory), env: OFFLINE });
    const ran = JSON.parse(/RAN (.*)/.exec(stdout)?.[1] ?? 'null');
    const found = await routed(box, line, directory);

    if (refused) expect([ran?.words.includes(words.at(-1)) ?? false, found.tool]).toEqual([false, undefined]);
    else expect({ tool: found.tool?.owner.name, cwd: found.cwd, words: found.words }).toEqual(ran);
  });
});
