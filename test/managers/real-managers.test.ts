import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Sandbox } from '../support/sandbox.js';
import { PROBE, routed } from './support.js';

const OFFLINE = {
  npm_config_offline: 'true',
  pnpm_config_offline: 'true',
  pnpm_config_update_notifier: 'false',
  npm_config_yes: 'false',
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
  YARN_ENABLE_NETWORK: '0',
  YARN_ENABLE_TELEMETRY: '0',
  DO_NOT_TRACK: '1',
};

// Each line ends in the word that a TAB would complete. `!` marks those that the manager runs no tool for, and
// `dir:` those typed in another directory.
const NPM = [
  'npm run dev a --silent -- --x',
  'npm run dev a',
  'npm test -- --x',
  'npm run nested -- --x',
  'npm exec both a -- --x',
  'npx both -- --x',
  'npx root-tool@1 --x',
  'npm run web -w apps -- --x',
  'npm -C apps/web run web -- --x',
  'npm run-s dev -- --x',
  'npm runScript dev -- --x',
  'npm --workspaces false run dev -- --x',
  'apps/web/src: npx rtool --x',
  'apps/web/src: npm run here -- --x',
  '! npm run dev --x',
  '! npm dev x',
  '! npm run rtool x',
  '! apps/web: npm run dev x',
];
const PNPM = [
  'pnpm dev a -- --x',
  'pnpm both --x',
  'pnpm exec both --x',
  'pnpm t --filter x',
  'pnpm chain --x',
  'pnpm -F web web --x',
  'pnpm -F ./apps/* exec wt --x',
  'pnpm calls-hidden --x',
  'pnpm clean x',
  'pnpm stop --x',
  'apps/web: pnpm -w dev --x',
  'apps/web: pnpm rtool --x',
  'apps/web/src: pnpm here --x',
  '! pnpm root x',
  '! pnpm run rtool x',
  '! pnpm -r dev x',
];
const PNPM_SINCE_11 = [
  ...PNPM,
  'pnpm -F web wt --x',
  'pnpm -r wt --x',
  'pnpm deploy x',
  'pnpm rebuild x',
  'pnpm with current dev --x',
  '! pnpm .hidden x',
  '! pnpm run .hidden x',
  '! pnpm pm deploy x',
  '! pnpm peers x',
];

const LINES = {
  npm11: [...NPM, 'npm run web --prefi apps/web -- --x'],
  npm12: NPM,
  pnpm10: [...PNPM, 'pnpm .hidden --x', 'pnpm peers --x', '! pnpm -F web wt x', '! pnpm deploy x'],
  pnpm11: [...PNPM_SINCE_11, 'pnpm tasks --x', 'pnpm catalog --x'],
  pnpm12: [...PNPM_SINCE_11, 'pnpm tasks --x', 'pnpm --env-file vars dev --x', '! pnpm catalog x'],
  yarn1: [
    'yarn dev a --x',
    'yarn dev -- --x',
    'yarn both --x',
    'yarn exec both -- --x',
    'yarn workspace @acme/web wt --x',
    'yarn --cwd apps/web/src web --x',
    'apps/web/src: yarn run rtool --x',
    '! yarn bin x',
    '! yarn web:only x',
  ],
  yarn4: [
    'yarn dev -- --x',
    'yarn both --x',
    'yarn run -B both --x',
    'yarn web:only --x',
    'yarn workspace @acme/web wt --x',
    'yarn workspaces foreach -A --include @acme/* run web --x',
    'yarn apps/web web --x',
    'apps/web/src: yarn run -T rtool --x',
    'apps/web: yarn top --x',
    'apps/web: yarn again --x',
    'apps/web/src: yarn here --x',
    'apps/web/src: yarn at-root --x',
    'yarn workspace @acme/web here --x',
    '! apps/web: yarn rtool x',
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
  const box = new Sandbox({ releases: [kind] });
  const tool = (name, bin) => ({
    [`tools/${name}/package.json`]: { name, version: '1.0.0', bin: Object.fromEntries(bin.map((b) => [b, 'cli.js'])) },
    [`tools/${name}/cli.js`]: PROBE,
  });
  const named = 'dev both test lint root bin clean deploy rebuild stop tasks peers catalog .hidden'
    .split(' ')
    .map((name) => [name, `rtool script-${name}`]);
  box.write({
    ...tool('root-tool', ['rtool', 'both']),
    ...tool('web-tool', ['wt']),
    'package.json': {
      name: 'root',
      version: '1.0.0',
      private: true,
      workspaces: ['apps/*'],
      scripts: {
        ...Object.fromEntries(named),
        chain: 'true && A=1 rtool "two words"',
        nested: 'npm run dev --',
        'calls-hidden': 'pnpm run .hidden',
      },
      devDependencies: { 'root-tool': 'file:tools/root-tool' },
    },
    'pnpm-workspace.yaml': 'packages: [apps/*]\n',
    'apps/web/package.json': {
      name: '@acme/web',
      version: '1.0.0',
      scripts: {
        web: 'wt web',
        build: 'wt build',
        'web:only': 'wt only',
        here: 'cd $INIT_CWD && wt',
        'at-root': 'cd "$PROJECT_CWD/apps" && wt',
        top: 'run -T rtool',
        again: 'run web',
      },
      devDependencies: { 'web-tool': 'file:../../tools/web-tool' },
    },
    'apps/web/src/main.js': '',
    vars: '',
  });
  if (kind === 'yarn4') writeFileSync(join(box.project, 'yarn.lock'), '');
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
    const { stdout, stderr } = box.run(launcher, words, { cwd: join(box.project, directory), env: OFFLINE });
    const ran = JSON.parse(/RAN (.*)/.exec(stdout)?.[1] ?? 'null');
    const found = await routed(box, line, directory);

    if (refused) {
      // A manager that could not start at all would also run no tool.
      expect(stdout + stderr).not.toMatch(/^$|SyntaxError|Cannot find module|requires at least Node/);
      expect(ran?.words ?? []).not.toContain(words.at(-1));
      // `bun test` is completed like a tool, but from a Spec of ours.
      if (!found.tool?.spec) expect(found).toMatchObject({ answer: { candidates: expect.any(Array) } });
    } else {
      expect(ran, stdout + stderr).not.toBeNull();
      expect({ tool: found.tool?.owner.name, cwd: found.cwd, words: found.words }).toEqual(ran);
    }
  });
});
