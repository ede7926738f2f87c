import type { Spec } from '../../spec/spec.js';
import { PNPM_SETTINGS } from './pnpm-settings.js';
import { define, everywhere, picker, type Table, unlisted } from './table.js';

const flags = picker({
  ...PNPM_SETTINGS,
  '--allow-build <@installed>...': 'Package whose build scripts may run',
  '--depth <levels>': 'How many levels of dependencies to take in',
  '--dry-run': 'Report what would happen, and change nothing',
  '--force -f': 'Override checks and caches',
  '--global -g': 'Work on global packages',
  '--if-present': 'Succeed when the script is missing',
  '--json': 'Print JSON',
  '--long': 'Show more detail',
  '--report-summary': 'Write the outcome to a JSON file',
  '--shell-mode -c': 'Run the command in a shell',
  '--workspace': 'Take packages from the workspace only',
});

const general = everywhere({
  '--filter -F <@selector>...': 'Choose workspace packages',
  '--filter-prod <@selector>...': 'Choose packages, following no dev dependencies',
  '--recursive -r': 'Run in every workspace package',
  '--workspace-root -w': "Run in the workspace's root",
  '--dir -C <dir>': 'Run as if started in this directory',
  '--aggregate-output': "Print each package's output in one piece",
  '--changed-files-ignore-pattern <pattern>...': 'Files that do not count as changes',
  '--[no-]color': 'Use colour',
  '--fail-if-no-match': 'Fail when the filter chooses nothing',
  '--help -h': 'Show usage',
  '--ignore-workspace': 'Act as if there were no workspace',
  '--reporter <default|append-only|ndjson|silent>': 'Style of output',
  '--silent -s': 'Log nothing',
  '--stream': 'Print output as it comes',
  '--test-pattern <pattern>...': 'Files whose changes affect no dependents',
  '--use-stderr': 'Log to standard error',
  ...flags('loglevel include-workspace-root'),
  ...unlisted({ '--prefix <dir>': 'Run as if started in this directory' }),
});

const kinds: Table = {
  '--prod -P': 'Leave out dev dependencies',
  '--dev -D': 'Dev dependencies only',
  '--no-optional': 'Leave out optional dependencies',
};
const sections: Table = {
  '--save-prod -P': 'As a regular dependency',
  '--save-dev -D': 'As a dev dependency',
  '--save-optional -O': 'As an optional dependency',
};
const fetching = flags('ignore-scripts offline prefer-offline registry store-dir virtual-store-dir global-dir');
const adding: Table = {
  ...sections,
  '--save-peer': 'As a peer dependency',
  '--save-catalog': 'Record in the default catalog',
  '--save-catalog-name=<name>': 'Record in this catalog',
  '--config': 'As a config dependency',
  ...flags('save-exact save-workspace-protocol allow-build global workspace force'),
};
const installing: Table = {
  '--fix-lockfile': 'Repair broken lockfile entries',
  '--resolution-only': 'Resolve again, to show peer problems',
  '--update-checksums': 'Renew the checksums in the lockfile',
  ...kinds,
  ...fetching,
  ...flags(`frozen-lockfile prefer-frozen-lockfile lockfile lockfile-only lockfile-dir force verify-store-integrity
    child-concurrency network-concurrency hoist hoist-pattern public-hoist-pattern shamefully-hoist ignore-pnpmfile
    merge-git-branch-lockfiles modules-dir node-linker optimistic-repeat-install package-import-method
    side-effects-cache side-effects-cache-readonly strict-peer-dependencies trust-policy trust-policy-exclude
    trust-policy-ignore-after use-running-store-server use-store-server link-workspace-packages
    shared-workspace-lockfile cpu os libc`),
};
const acrossPackages: Table = {
  '--parallel': 'Run in every package at once',
  '--[no-]bail': 'Stop at the first failure',
  '--resume-from <@workspace>': 'Begin at this package',
  '--reverse': 'Go in reverse order',
  '--[no-]sort': 'Run dependencies first',
  '--[no-]reporter-hide-prefix': 'Leave package names off the output',
  ...flags('report-summary workspace-concurrency'),
};
const running = { ...flags('if-present'), '--sequential': 'Run one script at a time', ...acrossPackages };
const listing: Table = {
  '--exclude-peers': 'Leave out peer dependencies',
  '--parseable': 'Print plain lines for scripts',
  ...kinds,
  ...flags('depth global global-dir json long'),
};
const tree: Table = { '--only-projects': 'Show workspace packages only', ...listing, ...flags('lockfile-only') };
const configFile: Table = { '--location <project|global>': 'Which config file to use', ...flags('global json') };
const fetchingTool = {
  '--package <@package>...': 'Package that provides the command',
  ...flags('allow-build shell-mode'),
};

const projectCommands: Table = {
  'add <@addable>...': ['Add dependencies', adding, fetching],
  'approve-builds <@installed>...': ['Choose whose build scripts run', { '--all': 'Approve all' }, flags('global')],
  audit: [
    'Look for known vulnerabilities',
    {
      '--audit-level <low|moderate|high|critical>': 'Lowest severity to show',
      '--fix': 'Add overrides for vulnerable versions',
      '--ignore <id>...': 'Advisory to overlook',
      '--ignore-registry-errors': 'Succeed when the registry fails',
      '--ignore-unfixable': 'Overlook advisories with no fix',
    },
    kinds,
    flags('json'),
  ],
  bin: ['Print the directory of executables', flags('global')],
  'create <starter> <file> ...': ['Start a project from a create-* package', flags('allow-build')],
  dedupe: ['Merge duplicate versions', { '--check': 'Only report whether any would merge' }, fetching],
  'deploy <dir>': ['Copy a package with its dependencies', { '--legacy': 'Use the older method' }, kinds],
  'dlx <@package> ...': ['Fetch a package and run its tool', fetchingTool],
  'exec <@tool> ...': ['Run an installed tool', flags('shell-mode'), acrossPackages],
  fetch: ['Fill the store from the lockfile', kinds],
  'ignored-builds': 'Show whose build scripts were blocked',
  import: "Convert another manager's lockfile",
  init: ['Write a package.json', { '--bare': 'With the fewest fields' }, flags('init-package-manager init-type')],
  'install i <@addable>...': ['Install dependencies', installing, unlisted(adding)],
  'install-test it': ['Install, then test', installing],
  licenses: [
    "Show dependencies' licenses",
    everywhere({ ...kinds, ...flags('json long') }),
    { 'list ls': 'List packages by license' },
  ],
  'link ln <dir>': 'Symlink a local package',
  'list ls <@installed>...': ['List installed packages', tree],
  'll la <@installed>...': ['List installed packages in detail', tree],
  'outdated <@dependency>...': [
    'Find newer versions',
    {
      '--compatible': 'Only those within the ranges',
      '--format <table|list|json>': 'Style of the report',
      '--no-table': 'Print a list',
      '--sort-by <name|>': 'Order of the report',
    },
    kinds,
    flags('long json global global-dir'),
  ],
  pack: [
    'Make a tarball',
    { '--out <file>': 'Path of the tarball', '--pack-destination <dir>': 'Where the tarball goes' },
    flags('dry-run json workspace-concurrency'),
  ],
  'patch <@installed>': [
    'Unpack a dependency to edit it',
    { '--edit-dir <dir>': 'Where to unpack it', '--ignore-existing': 'Start without the present patch' },
  ],
  'patch-commit <dir>': ['Save your edits as a patch', flags('patches-dir')],
  'patch-remove <@installed>...': 'Drop patches',
  prune: ['Remove packages that nothing needs', picker(kinds)('prod no-optional'), flags('ignore-scripts')],
  'publish <file>': [
    'Upload the package',
    {
      '--access <public|restricted>': 'Who may install it',
      '--otp <code>': 'One-time password',
      '--provenance': 'Add a record of where it was built',
      '--tag <tag>': 'Dist-tag to give it',
    },
    flags('dry-run force ignore-scripts json git-checks publish-branch report-summary'),
  ],
  'rebuild rb <@installed>...': ['Run build scripts again', { '--pending': 'Only skipped ones' }, flags('store-dir')],
  'recursive multi m': 'Run a command in every workspace package',
  'remove rm uninstall un uni <@dependency>...': ['Remove dependencies', sections, flags('global global-dir')],
  'restart <@arguments>...': ['Run the stop, restart and start scripts', flags('if-present')],
  root: ['Print the node_modules directory', flags('global')],
  'run run-script <@script> ...': ['Run a script', running],
  start: 'Run the start script',
  'test t tst': 'Run the test script',
  'unlink dislink <@dependency>...': 'Undo a link',
  'update up upgrade <@dependency>...': [
    'Update dependencies',
    { '--interactive -i': 'Pick from a list', '--latest -L': 'Go beyond the ranges' },
    kinds,
    fetching,
    flags('depth global workspace save-exact lockfile-only'),
  ],
  'why <@installed>...': ['Show why a package is installed', listing],
  ...unlisted({ 'ci clean-install ic install-clean': 'Reserved' }),
};

const ownCommands: Table = {
  cache: [
    'Manage cached registry metadata',
    {
      'delete <@installed>...': 'Remove entries',
      'list <@installed>...': 'Show entries',
      'list-registries': 'Show the registries that have entries',
      'view <@installed>': 'Show one entry',
    },
  ],
  'cat-file <hash>': 'Print a file from the store',
  'cat-index <@installed>': "Print a package's index from the store",
  'completion <bash|fish|pwsh|zsh>': "Print pnpm's own completion script",
  'config c': [
    'Read and change settings',
    everywhere(configFile),
    {
      'get <@setting>': 'Print a setting',
      'set <@setting> <@setting-value>': 'Change a setting',
      'delete <@setting>': 'Remove a setting',
      list: 'Show all settings',
    },
  ],
  doctor: 'Check the set-up',
  env: [
    'Install and switch Node.js',
    everywhere({ '--remote': 'Show versions that can be fetched', ...flags('global') }),
    {
      'add <lts|latest>...': 'Install versions',
      'use <lts|latest>': 'Install a version and switch to it',
      'remove rm <version>...': 'Uninstall versions',
      'list ls <version>': 'Show versions',
    },
  ],
  'find-hash <hash>': 'Find the packages that hold a file',
  'get <@setting>': ['Print a setting', configFile],
  'help <@command-name>': ['Show usage', { '--all -a': 'List every command' }],
  'self-update <latest|next>': 'Update pnpm itself',
  server: [
    'Control the store server',
    everywhere({
      '--background': 'Detach from the terminal',
      '--ignore-stop-requests': 'Refuse to be stopped',
      '--ignore-upload-requests': 'Refuse new build results',
      '--[no-]lock': 'Lock the store',
      '--port <port>': 'TCP port',
      '--protocol <auto|tcp|ipc>': 'How clients connect',
      ...flags('verify-store-integrity network-concurrency store-dir'),
    }),
    { start: 'Start it', status: 'Describe it', stop: 'Stop it' },
  ],
  'set <@setting> <@setting-value>': ['Change a setting', configFile],
  setup: ["Put pnpm's home on PATH", flags('force')],
  store: [
    'Manage the package store',
    {
      'add <@addable>...': 'Put packages in it',
      path: 'Print where it is',
      prune: ['Drop packages that no project uses', flags('force')],
      status: 'Look for altered packages',
    },
  ],
};

/** pnpm hands the line to npm when one of these is its very first word. */
export const PASSED_TO_NPM: Spec = define('pnpm', {
  access: 'Control who may use a package',
  adduser: 'Create a registry account',
  'bugs issues': "Open a package's issue tracker",
  deprecate: 'Warn people off a version',
  'dist-tag': 'Manage tags such as latest',
  'docs home': "Open a package's home page",
  edit: 'Open an installed package in your editor',
  login: 'Sign in to a registry',
  logout: 'Sign out of a registry',
  owner: "Manage a package's maintainers",
  ping: 'Check that the registry answers',
  pkg: 'Read and edit package.json',
  prefix: "Print the project's directory",
  profile: 'Manage your registry account',
  repo: "Open a package's repository",
  'search find s se': 'Search the registry',
  star: 'Mark favourites',
  stars: 'Show favourites',
  team: "Manage an organisation's teams",
  token: 'Manage access tokens',
  unpublish: 'Take a version off the registry',
  unstar: 'Unmark favourites',
  version: "Raise the package's version",
  'view info show v': "Show a package's registry entry",
  whoami: 'Print your registry user name',
  ...unlisted({ 'set-script xmas': 'Reserved' }),
});

export const PNPM: Spec = define(
  'pnpm <@script-or-tool> ...',
  general,
  running,
  { '--version -v': "Print pnpm's version" },
  projectCommands,
  ownCommands,
);

export const PNPM_CONFIG: Spec = define('config', PNPM_SETTINGS);
