import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withoutSecrets } from '../../src/base/secrets.js';
import { layOut, readCases } from '../support/cases.js';
import { sandbox } from '../support/fixtures.js';

test.each([
  ['TOKEN=abc deploy --api-key abc --region north', 'TOKEN=*** deploy --api-key *** --region north'],
  ['deploy --password=abc --token $TOKEN --secret "a b"', 'deploy --password=*** --token $TOKEN --secret ***'],
  ['curl -u me:letmein https://me:pw@example.test/', 'curl -u *** ***'],
  ['notify https://hooks.example/T0/B0/abc && up -t ghp_madeup01', 'notify *** && up -t ***'],
  ['db --connection "Server=db;Password=abc" --id 3f2a9c1e7b5d4f60a8c2', 'db --connection *** --id ***'],
  [`post -H 'Authorization: Bearer abc' -d '{"password":"abc"}'`, 'post -H *** -d ***'],
  ['STRIPE=sk_live_madeup02 run', 'STRIPE=*** run'],
])('%j is shown as %j', (script, shown) => expect(withoutSecrets(script)).toBe(shown));

test.each([
  'run-p test:unit test:e2e build:es2020 "npm:dev:*" lint:fix',
  'NODE_OPTIONS=--max-old-space-size=4096 tsc --target ES2022 --outDir dist/esm5',
  'jest --passWithNoTests src --testPathPattern=auth',
  'wait-on http://localhost:3000 tcp:5432 && docker run -p 8080:80 node:22-alpine',
  'turbo run build --filter=@acme/web... --author me',
  'workspace:^',
  'vitest run src/features/auth/LoginForm.test.tsx',
])('%j is shown as it is', (script) => expect(withoutSecrets(script)).toBe(script));

test('no credential of the sample project is offered, shown, explained or cached', () => {
  const box = sandbox();
  layOut(box, readCases('secrets')[0]);
  box.tab(['config', 'set', 'daemon', 'off']);
  const lines = [
    'pnpm run ',
    'npm pkg get scripts.',
    'pnpm chat --webhook ',
    'pnpm jdbc --db ',
    'npx uploader --accesskey ',
  ];
  const printed = lines.map((line) => box.tab(['explain', '--trace', line]).stdout).join('');
  const cached = Object.entries(box.snapshot(box.home)).flatMap(([path, hash]) =>
    hash ? readFileSync(path, 'utf8') : [],
  );
  expect(printed).toContain('notify --region north');
  expect(printed + cached.join('')).not.toContain('madeup');
});
