import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { holdsSecret, withoutSecrets } from '../../src/base/secrets.js';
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
  ['sh -c "deploy --token abc" && next', 'sh -c *** && next'],
  ['deploy --password "cut short here', 'deploy --password ***'],
  [`deploy --password '$ecret' --token \\\n abc`, 'deploy --password *** --token \\\n ***'],
  ['deploy --token "${TOKEN:-abc}" --key certs/key.pem', 'deploy --token *** --key certs/key.pem'],
  ['mysql -uroot -pletmein db; curl -ume:abc host', 'mysql -uroot -p*** db; curl -u*** host'],
  ['docker login -u me -p abc && redis-cli -p 6379 -a abc', 'docker login -u me -p *** && redis-cli -p 6379 -a ***'],
  ['echo abc | docker login --password-stdin', 'echo *** | docker login --password-stdin'],
  ['npm config set //host/:_authToken abc', 'npm config set //host/:_authToken ***'],
  ['gh secret set NAME --body abc && tool login me abc', 'gh secret set NAME --body *** && tool login me ***'],
  ['deploy --set password abc', 'deploy --set password ***'],
  ['DBPASS=abc MNEMONIC="cat dog emu" run', 'DBPASS=*** MNEMONIC=*** run'],
  ['$env:TOKEN = "abc" ; run YWRtaW46YWRtaW4=', '$env:TOKEN = *** ; run ***'],
  ['https://host/a.tgz?t=abc', '***'],
])('%j is shown as %j', (script, shown) => expect(withoutSecrets(script)).toBe(shown));

test.each([
  'run-p test:unit test:e2e build:es2020 "npm:dev:*" lint:fix',
  'NODE_OPTIONS=--max-old-space-size=4096 tsc --target ES2022 --outDir dist/esm5',
  'jest --passWithNoTests src --testPathPattern=auth',
  'wait-on http://localhost:3000 tcp:5432 && docker run -p 8080:80 node:22-alpine',
  'turbo run build --filter=@acme/web... --author me',
  'workspace:^',
  'vitest run src/features/auth/LoginForm.test.tsx',
  'npm run test:auth && npm run build:tokens && run-s user:create admin:build build:webpack5',
  'pnpm --filter auth build && lerna publish --no-private from-git',
  'docker run -u 1000:1000 -p 8080:80 app && tsc -p tsconfig.json && mkdir -p dist',
  'vercel login && wrangler secret put API_KEY',
  "Rotate the site's api_key for staging, and login to the dashboard again",
])('%j is shown as it is', (script) => expect(withoutSecrets(script)).toBe(script));

const words = (text) => text.trim().split(/\s+/);

test.each([
  ...words(`
    redis://:abc@cache:6379 postgres://app:a/b@db/x root:toor@tcp(db:3306)/app scott/tiger@db:1521/orcl
    alice:wonderland deploy:s3cr! admin:admin test:password {token:abc} user=a,pass=b X-Api-Key:abc
    https://host/cb#access_token=abc https://host/f?k=abc https://host/bot123:abc/send
    dXNlcjpwYXNz 9f86d081884c k3j9x0q2m8zp A1B2-C3D4-E5F6-G7H8 Xk_9-aQ_3zP-7m_Lw2-Rt 48151623421234567890 Winter24!
    glsa_madeup tskey-auth-madeup GOCSPX-madeup sq0atp-madeup`),
  'run --token abc',
  'host=db password=abc',
])('the value %j is left out', (value) => expect(holdsSecret(value, '--value')).toBe(true));

test.each([
  ...words(`
    us-east-1 localhost:3000 http://localhost:3000 test:e2e-ci auth:dev build:i18n scope:shared node:22-alpine
    ghcr.io/acme/app:1.2.3 git@github.com:acme/app.git ssh://git@github.com/acme/app.git me@example.com react@18.2.0
    x86_64-unknown-linux-gnu Pixel_7_API_34 iPhone15Pro OAuth2Client Base64Encoder sk-SK 20240101120000_init 1920x1080
    junit:report1.xml design-tokens src/hooks/useAuth.ts NODE_ENV=production C:\\tools\\bin`),
  'renders a basic layout',
])('the value %j is kept', (value) => expect(holdsSecret(value, '--value')).toBe(false));

test("a script's credentials reach its tool, but neither the menu, the explanation, the log nor the cache", () => {
  const options = 'Options:\\n  -u <name>  Who\\n  -p <value>  A value';
  const box = sandbox()
    .addTool('live', `console.log('start\\n:4')`, { tab: { protocol: 'complete' } })
    .addTool('picky', `console.error('Error: bad ' + process.argv); process.exit(1)`, { tab: { protocol: 'complete' } })
    .addTool('demo', `if (process.argv.includes('--help')) console.log('${options}')`)
    .write({
      'package.json': {
        scripts: {
          up: 'live --token madeup --db postgres://app:madeup@db/x',
          in: 'demo -u bob -p madeup',
          no: 'picky --token madeup',
        },
      },
    });
  box.tab(['config', 'set', 'daemon', 'off']);
  box.tab(['config', 'set', 'log', 'on']);
  const printed = ['pnpm run ', 'pnpm run up ', 'pnpm run no ', 'pnpm demo -p ', 'pnpm demo -u '].map(
    (line) => box.tab(['explain', '--trace', line]).stdout,
  );
  expect(box.values(['pnpm', 'run', 'up', ''])).toEqual(['start']);
  expect(printed.join('')).toMatch(/live complete -- --token \*\*\* --db \*\*\*[^]*Error: bad[^]*bob/);
  expect(filesIn(box)).toContain('--token ***');
  expect(printed.join('') + filesIn(box)).not.toContain('madeup');
});

function filesIn(box) {
  return Object.entries(box.snapshot(box.home))
    .flatMap(([path, hash]) => (hash ? readFileSync(path, 'utf8') : []))
    .join('');
}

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
  expect(printed).toContain('notify --region north');
  expect(printed + filesIn(box)).not.toContain('madeup');
});

test("a manifest's field that is named as a secret is offered without its value", () => {
  const box = sandbox().write({ 'package.json': { config: { token: 'madeup', region: 'north' } } });
  const { stdout } = box.tab(['explain', 'npm pkg get config.']);
  expect(stdout).toMatch(/config\.token[^]*north|north[^]*config\.token/);
  expect(stdout).not.toContain('madeup');
});
