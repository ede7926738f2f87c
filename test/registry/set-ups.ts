// Set-ups to hold against the real managers, beyond `cases/registry.json`. In each text `A`, `B` and `C` after `=` or a
// space are registries, `//A` is one's key for credentials, and `P1` and `P2` are proxies, which `@P1@` names
// without a scheme. `~/` is HOME.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const PUBLIC = 'the public registry';
const NPMRC_TOKEN = 'registry=A\n//A:_authToken=fake';
const SECURE = 'registry=https://registry.test/';
const SCOPED = { name: '@s/x' };
/** We send no credential or no request here, where the manager would, for one of the reasons in docs/packages.md. */
const CAUTIOUS = { cautious: true };

const FOR_NPMRC_READERS = [
  [{ '~/.npmrc': NPMRC_TOKEN }, SCOPED],
  [{ '~/.npmrc': NPMRC_TOKEN, '.npmrc': 'registry=B' }, SCOPED],
  [{ '~/.npmrc': 'registry=B\n//A:_authToken=fake', '.npmrc': '@s:registry=A' }, SCOPED],
  [{ '~/.npmrc': 'registry=B\n@s:registry=A\n//A:_authToken=fake' }],
  [{ '~/.npmrc': 'registry=A\n//@HOST@/:_authToken=fake' }, SCOPED],
  [{ '~/.npmrc': 'registry=A\n//A:username=me\n//A:_password=ZmFrZQ==' }, SCOPED],
  [{ '~/.npmrc': 'registry=A\n//A:_authToken=${MINE}' }, { ...SCOPED, env: { MINE: 'fake' } }],
  [{ '.npmrc': NPMRC_TOKEN }, SCOPED],
  [{ '.npmrc': 'registry=A' }, { env: { NPM_CONFIG_REGISTRY: 'B' } }],
  [{ '.npmrc': 'registry=A' }, { flags: '--registry B' }],
  [{ '.npmrc': '@s:registry=A' }, { ...SCOPED, flags: '--registry B' }],
  [{ '~/.npmrc': 'registry=A', '~/corp': 'registry=B' }, { env: { npm_config_userconfig: '@HOME@/corp' } }],
  [{ '~/.npmrc': 'registry=A', '../.npmrc': 'registry=B' }],
  [
    {
      'package.json': '{"private":true,"workspaces":["w"]}',
      'pnpm-workspace.yaml': 'packages: [w]',
      '.npmrc': 'registry=A',
      'w/package.json': '{"name":"w","version":"1.0.0"}',
      'w/.npmrc': 'registry=B',
    },
    { cwd: 'w' },
  ],
  [{ '~/.npmrc': 'registry=A' }, { env: { http_proxy: 'P1' } }],
  [{ '~/.npmrc': 'registry=A' }, { env: { HTTPS_PROXY: 'P1' } }],
  [{ '~/.npmrc': 'registry=A' }, { env: { HTTP_PROXY: 'P1', HTTPS_PROXY: 'P2' } }],
  [{ '~/.npmrc': 'registry=A' }, { env: { HTTP_PROXY: 'P1', NO_PROXY: '127.0.0.1' } }],
  [{ '~/.npmrc': 'registry=A\nproxy=P1\nhttps-proxy=P2' }],
  [{ '~/.npmrc': 'registry=A\nproxy=P1' }, { env: { NO_PROXY: '127.0.0.1' } }],
  [{ '~/.npmrc': 'registry=A\nnoproxy=127.0.0.1' }, { env: { HTTP_PROXY: 'P1' } }],
  [{ '~/.npmrc': SECURE }, { env: { HTTP_PROXY: 'P1' } }],
  [{ '~/.npmrc': `${SECURE}\nproxy=P1` }, { env: { HTTPS_PROXY: 'P2' } }],
  [{ '~/.npmrc': SECURE }, { env: { https_proxy: 'P1', HTTPS_PROXY: 'P2' } }],
  ...['*', '*.test', '.test', 'registry.test:443'].map((NO_PROXY) => [
    { '~/.npmrc': SECURE },
    { env: { HTTPS_PROXY: 'P1', NO_PROXY } },
  ]),
  [{ '~/.npmrc': `${SECURE}\nproxy=false` }, { env: { HTTPS_PROXY: 'P1' } }],
  [{ '~/.npmrc': 'registry=http://me:pw@@HOST@/a/\n//A:_authToken=fake' }, SCOPED],
];

const GLOBAL = [
  { '~/.npmrc': 'registry=A', '.npmrc': 'registry=B', '~/g/bin/file': '' },
  { flags: '-g', env: { PNPM_HOME: '@HOME@/g', PATH: '@HOME@/g:@HOME@/g/bin:@PATH@' } },
];
const NO_SCHEME = [{ '~/.npmrc': SECURE }, { env: { HTTPS_PROXY: '@P1@' } }];

const yarnrc = (...lines) => lines.join('\n');
const SET_UPS = {
  npm12: [
    ...FOR_NPMRC_READERS,
    GLOBAL,
    [{ '~/.npmrc': 'registry=A' }, { flags: '--reg=B' }],
    [{ '~/.npmrc': `${SECURE}\nhttps-proxy=P1\nnoproxy=other` }, { env: { NO_PROXY: 'registry.test' } }],
    [{ '~/.npmrc': 'registry=A' }, { flags: '--offline' }],
    [{ '~/.npmrc': 'registry=A' }, { ...SCOPED, flags: '--@s:registry=B' }],
    [
      { '~/.npmrc': 'registry=A', '~/corp': 'registry=B' },
      { flags: '--userconfig @HOME@/corp', ...CAUTIOUS },
    ],
  ],
  pnpm10: [
    ...FOR_NPMRC_READERS,
    GLOBAL,
    [
      {
        '~/.npmrc': 'registry=A',
        '.pnpmfile.cjs': 'exports.hooks = { updateConfig: (all) => ((all.registries["@s"] = "B"), all) }',
      },
      { ...SCOPED, ...CAUTIOUS },
    ],
    [{ '~/.npmrc': 'registry=A', '~/.config/pnpm/rc': 'registry=B' }],
    [{ '.npmrc': 'registry=A', 'pnpm-workspace.yaml': 'registry: B' }],
  ],
  pnpm12: [
    ...FOR_NPMRC_READERS,
    GLOBAL,
    NO_SCHEME,
    [{ '~/.npmrc': 'registry=A', 'pnpm-workspace.yaml': '"@s:registry": B' }, SCOPED],
    [{ '.npmrc': 'registry=A', 'pnpm-workspace.yaml': 'registry: B' }],
    [{ '~/.config/pnpm/config.yaml': 'registry: A', 'pnpm-workspace.yaml': 'registry: B' }],
    [{ 'pnpm-workspace.yaml': 'registry: A' }, { env: { pnpm_config_registry: 'B' } }],
    [{ '~/.npmrc': 'registry=A', '~/.config/pnpm/auth.ini': 'registry=B\n//B:_authToken=fake' }],
    [{ '.npmrc': 'registry=A', '~/.config/pnpm/auth.ini': 'registry=B' }],
    [{ '~/.npmrc': 'registry=A\n//A:@s:_authToken=fake' }],
    [{ '~/.npmrc': 'registry=A\n_authToken=fake', '.npmrc': 'registry=B' }],
    [{ '~/.npmrc': 'registry=A\n_authToken=fake' }],
    [{ '~/.npmrc': 'registry=A', '~/.config/pnpm/config.yaml': 'offline: true' }, CAUTIOUS],
    [{ '~/.npmrc': 'registry=A', '~/.config/pnpm/config.yaml': 'httpProxy: P1\nhttpsProxy: P2' }],
    [
      { '.npmrc': '@s:registry=B', '~/.config/pnpm/config.yaml': "_auth:\n  A:\n    '@s': { authToken: fake }" },
      SCOPED,
    ],
    [{ '~/.config/pnpm/config.yaml': "_auth:\n  A:\n    '@': { authToken: fake }" }],
    [{ '~/.npmrc': 'registry=A' }, { flags: '--config.registry=B' }],
  ],
  yarn1: [
    ...FOR_NPMRC_READERS,
    [{ '.yarnrc': 'registry: A' }],
    [{ '~/.yarnrc': 'registry "A"', '.yarnrc': 'registry "B"' }],
    [{ '~/.npmrc': 'registry=A', '.yarnrc': '"@s:registry" "B"' }, SCOPED],
    [{ '~/.npmrc': 'registry=A' }, { env: { YARN_REGISTRY: 'B' } }],
    [{ '~/.npmrc': `${NPMRC_TOKEN}\nalways-auth=true` }],
    [{ '~/.npmrc': 'registry=A', '.yarnrc': '--add.registry "B"' }],
    [{ '~/.npmrc': 'registry=A', '~/.yarnrc': 'proxy "P1"' }],
  ],
  yarn4: [
    [{ '.yarnrc.yml': 'npmRegistryServer: A', 'plain/.yarnrc.yml': 'npmRegistryServer: B' }, { cwd: 'plain' }],
    [{ '~/.yarnrc.yml': yarnrc('npmRegistryServer: A', 'npmAuthToken: 123456', 'npmAlwaysAuth: 1') }],
    [{ '~/.yarnrc.yml': 'npmRegistryServer: "${MINE:-http://@HOST@/a}"', '.env.yarn': 'MINE=B' }, CAUTIOUS],
    [
      { '.yarnrc.yml': 'npmScopes: { onConflict: extend, value: { s: { npmRegistryServer: A } } }' },
      { ...SCOPED, ...CAUTIOUS },
    ],
    [{ '~/.yarnrc.yml': yarnrc('npmRegistryServer: A', 'npmAuthToken: fake') }, SCOPED],
    [{ '~/.yarnrc.yml': yarnrc('npmRegistryServer: A', 'npmAuthToken: fake', 'npmAlwaysAuth: true') }],
    [{ '~/.yarnrc.yml': yarnrc('npmRegistryServer: A', 'npmAuthIdent: me:fake') }, SCOPED],
    [
      { '~/.yarnrc.yml': yarnrc('npmRegistryServer: A', 'npmAuthToken: fake'), '.yarnrc.yml': 'npmRegistryServer: B' },
      { ...SCOPED, ...CAUTIOUS },
    ],
    [{ '~/.yarnrc.yml': yarnrc('npmAuthToken: fake', 'npmScopes: { s: { npmRegistryServer: A } }') }, SCOPED],
    [{ '~/.yarnrc.yml': yarnrc('npmRegistryServer: B', 'npmScopes: { s: { npmAuthToken: fake } }') }, SCOPED],
    [
      {
        '~/.yarnrc.yml': yarnrc(
          'npmRegistryServer: B',
          'npmScopes: { s: { npmRegistryServer: A, npmAuthToken: fake } }',
        ),
      },
    ],
    [
      { '~/.yarnrc.yml': 'npmRegistries: { "A": { npmAuthToken: fake } }', '.yarnrc.yml': 'npmRegistryServer: A' },
      SCOPED,
    ],
    [
      {
        '~/.yarnrc.yml': 'npmRegistries: { "//A": { npmAuthToken: fake, npmAlwaysAuth: true } }',
        '.yarnrc.yml': 'npmRegistryServer: A',
      },
    ],
    [
      {
        '~/.yarnrc.yml': 'npmScopes: { s: { npmAuthToken: fake } }',
        '.yarnrc.yml': 'npmScopes: { s: { npmRegistryServer: A } }',
      },
      { ...SCOPED, ...CAUTIOUS },
    ],
    [{ '.yarnrc.yml': 'npmRegistryServer: A', '.npmrc': '@s:registry=B' }, SCOPED],
    [{ '~/.yarnrc.yml': 'npmRegistryServer: A', '../.yarnrc.yml': 'npmRegistryServer: B' }],
    [{}, { ...SCOPED, env: { YARN_NPM_REGISTRY_SERVER: 'A', YARN_NPM_AUTH_TOKEN: 'fake' } }],
    [{ '~/.yarnrc.yml': 'npmRegistryServer: A' }, { env: { HTTP_PROXY: 'P1' } }],
    [
      { '~/.yarnrc.yml': yarnrc('npmRegistryServer: A', 'httpProxy: P1', 'httpsProxy: P2') },
      { env: { NO_PROXY: '127.0.0.1' } },
    ],
    [{ '~/.yarnrc.yml': yarnrc('npmRegistryServer: A', 'httpsProxy: P2') }],
    [{ '~/.yarnrc.yml': 'npmRegistryServer: https://registry.test' }, { env: { YARN_HTTPS_PROXY: 'P1' } }],
    [{ '~/.yarnrc.yml': yarnrc('npmRegistryServer: A', 'networkSettings: { "127.*": { enableNetwork: false } }') }],
  ],
  bun: [
    ...FOR_NPMRC_READERS,
    GLOBAL,
    NO_SCHEME,
    [{ '~/.npmrc': SECURE }, { env: { ALL_PROXY: 'P1' } }],
    [{ '~/.npmrc': 'registry=A' }, { env: { HTTP_PROXY: 'P1', NO_PROXY: '127.0.0.0/8' } }],
    [{ '~/.bunfig.toml': '[install.scopes]\ns = "http://:fake@@HOST@/a/"' }, SCOPED],
    [{ '.env': 'BUN_CONFIG_REGISTRY=A' }, { env: { NPM_CONFIG_REGISTRY: 'B' } }],
    [
      {
        'package.json': '{"workspaces":["w"]}',
        'bunfig.toml': '[install]\nregistry = "A"',
        'w/package.json': '{"name":"w"}',
        'w/bunfig.toml': '[install]\nregistry = "B"',
      },
      { cwd: 'w' },
    ],
    [{ '~/.bunfig.toml': '[install]\nregistry = { url = "A", token = "fake" }' }],
    [
      {
        '~/.bunfig.toml': '[install]\nregistry = { url = "A", token = "fake" }',
        'bunfig.toml': '[install]\nregistry = "B"',
      },
    ],
    [
      { '~/.bunfig.toml': '[install]\nregistry = { url = "A", token = "fake" }' },
      { env: { BUN_CONFIG_REGISTRY: 'B' } },
    ],
    [{ '~/.bunfig.toml': '[install]\nregistry = "A"\n[install.scopes]\ns = { token = "fake" }' }, SCOPED],
    [{ '~/.bunfig.toml': '[install.scopes]\ns = { url = "A", token = "fake" }', '.npmrc': '@s:registry=B' }, SCOPED],
    [
      {
        '~/.bunfig.toml': '[install.scopes]\ns = "A"',
        'bunfig.toml': '[install]\nregistry = "B"\n[install.scopes]\nt = "C"',
      },
      SCOPED,
    ],
    [{ 'bunfig.toml': '[install]\nregistry = "A"', '~/.npmrc': '//A:_authToken=fake' }],
    [{ 'bunfig.toml': '[install]\nregistry = "A"' }, { env: { NPM_CONFIG_TOKEN: 'fake' }, ...CAUTIOUS }],
    [{ '~/.npmrc': 'registry=A', '~/.config/other': '' }, { env: { XDG_CONFIG_HOME: '@HOME@/.config' } }],
    [
      { '~/.npmrc': 'registry=A', '~/.bunfig.toml': '[install]\nregistry = "B"' },
      { env: { XDG_CONFIG_HOME: '@HOME@/.config' } },
    ],
    [{ '~/.npmrc': 'registry=A', '.env': 'NPM_CONFIG_REGISTRY=B', '.env.local': 'NPM_CONFIG_REGISTRY=C' }],
    [
      {
        '~/.npmrc': 'registry=A',
        '.env.production': 'NPM_CONFIG_REGISTRY=B',
        '.env.development': 'NPM_CONFIG_REGISTRY=C',
      },
    ],
    [{ '~/.npmrc': 'registry=A\n_authToken=fake' }],
  ],
};

const RELEASES = { 'npm@12': 'npm12', 'pnpm@12': 'pnpm12', 'yarn@1': 'yarn1', 'yarn@4': 'yarn4', 'bun@1': 'bun' };
const recorded = JSON.parse(readFileSync(join(import.meta.dirname, '../cases/registry.json'), 'utf8'));

/** The set-ups for each release. Those of the case file also have what the manager was seen to do. */
export const SET_UPS_BY_RELEASE = Object.entries(SET_UPS).map(([release, rows]) => [
  release,
  [
    ...recorded.filter(({ manager }) => RELEASES[manager.split('.')[0]] === release),
    ...rows.map(([files, more]) => ({ name: 'x', files, ...more })),
  ],
]);
