import type { Spec } from '../../spec/spec.js';
import {
  acrossPackages,
  adding,
  fetching,
  flags,
  general,
  installing,
  kinds,
  platform,
  sections,
} from './pnpm-options.js';
import { PASSED_TO_NPM, REGISTRY_COMMANDS } from './pnpm-registry.js';
import { PNPM_SETTINGS } from './pnpm-settings.js';
import { type CommandTable, defineAt, everywhere, picker, since, unlisted, until } from './table.js';

const running: CommandTable = {
  ...flags('if-present'),
  '--sequential': 'Run one script at a time',
  ...acrossPackages,
  ...since(11, flags('dry-run')),
  ...since(12, flags('json')),
};
const listing: CommandTable = {
  '--exclude-peers': 'Leave out peer dependencies',
  ...kinds,
  ...flags('depth global global-dir json long parseable find-by'),
};
const tree: CommandTable = { '--only-projects': 'Show workspace packages only', ...listing, ...flags('lockfile-only') };
const configFile: CommandTable = { '--location <project|global>': 'Which config file to use', ...flags('global json') };
const fetchingTool: CommandTable = {
  ...flags('allow-build shell-mode minimum-release-age minimum-release-age-exclude'),
  ...since(12, platform),
};
const approving: CommandTable = { '--all': 'Approve all', ...flags('global') };
const cleaning: CommandTable = { '--lockfile -l': 'The lockfile too', ...since(12, flags('lockfile-dir')) };

const projectCommands: CommandTable = {
  'add <@addable>...': [
    'Add dependencies',
    adding,
    fetching,
    platform,
    since(12, {
      '--prod --production': 'Leave out dev dependencies',
      '--dev': 'Dev dependencies only',
      '--[no-]optional': 'Take in optional dependencies',
    }),
  ],
  ...until(10, { 'approve-builds': ['Choose whose build scripts run', approving] }),
  ...since(11, { 'approve-builds <@held-back-build>...': ['Choose whose build scripts run', approving] }),
  audit: [
    'Look for known vulnerabilities',
    everywhere({
      '--audit-level <info|low|moderate|high|critical>': 'Lowest severity to show',
      '--ignore <id>...': 'Advisory to overlook',
      '--ignore-registry-errors': 'Succeed when the registry fails',
      '--ignore-unfixable': 'Overlook advisories with no fix',
      ...kinds,
      ...flags('json'),
    }),
    until(10, { '--fix': 'Add overrides for vulnerable versions' }),
    since(11, {
      '--fix [override|update]': 'Move off the vulnerable versions',
      '--interactive -i': 'Pick what to fix from a list',
      signatures: 'Verify registry signatures',
    }),
    since(12, {
      '--no-add-release-age-exclusions': 'Do not exempt fixes from the age rule',
      deprecations: 'Show deprecated packages',
      engines: 'Show packages that need another Node.js or system',
    }),
  ],
  bin: ['Print the directory of executables', flags('global')],
  'create <@starter> <file> ...': [
    'Start a project from a create-* package',
    flags('allow-build'),
    since(12, fetchingTool),
  ],
  dedupe: [
    'Merge duplicate versions',
    { '--check': 'Only report whether any would merge' },
    fetching,
    since(12, { '--no-runtime': 'Leave out pinned runtimes' }),
  ],
  'deploy <dir>': [
    'Copy a package with its dependencies',
    { '--legacy': 'Use the older method' },
    kinds,
    unlisted(since(12, installing)),
  ],
  'dlx <@package> ...': [
    'Fetch a package and run its tool',
    { '--package <@package>...': 'Package that provides the command' },
    fetchingTool,
    unlisted(since(12, { '--version -v': "Print pnpm's version" })),
  ],
  'exec <@tool> ...': ['Run an installed tool', flags('shell-mode'), acrossPackages],
  fetch: ['Fill the store from the lockfile', kinds, since(12, flags('ignore-pnpmfile'))],
  'ignored-builds': 'Show whose build scripts were blocked',
  import: ["Convert another manager's lockfile", flags('pnpr-server')],
  init: ['Write a package.json', { '--bare': 'With the fewest fields' }, flags('init-package-manager init-type')],
  'install i <@addable>...': ['Install dependencies', installing, unlisted(adding)],
  'install-test it': ['Install, then test', installing],
  'licenses licences': [
    "Show dependencies' licenses",
    everywhere({ ...kinds, '--optional -O': 'Optional dependencies only', ...flags('json long') }),
    { 'list ls': 'List packages by license' },
  ],
  'link ln <@registered-or-directory>': ['Symlink a local package', since(12, { '--hard': 'Hard-link its files' })],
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
    flags('long json global global-dir include-github-actions'),
    since(12, { '--notes': 'Show the release notes' }),
  ],
  pack: [
    'Make a tarball',
    { '--out <file>': 'Path of the tarball', '--pack-destination <dir>': 'Where the tarball goes' },
    flags('dry-run json workspace-concurrency skip-manifest-obfuscation ignore-scripts ignore-pnpmfile'),
    since(12, { '--pack-gzip-level <0|1|2|3|4|5|6|7|8|9>': 'How hard to compress' }),
  ],
  'patch <@installed>': [
    'Unpack a dependency to edit it',
    { '--edit-dir -d <dir>': 'Where to unpack it', '--ignore-existing': 'Start without the present patch' },
  ],
  'patch-commit <@patch-directory>': ['Save your edits as a patch', flags('patches-dir')],
  'patch-remove <@patched>...': 'Drop patches',
  prune: [
    'Remove packages that nothing needs',
    picker(kinds)('prod no-optional'),
    flags('ignore-scripts no-ignore-scripts'),
    since(12, kinds),
  ],
  'rebuild rb <@installed>...': ['Run build scripts again', { '--pending': 'Only skipped ones' }, flags('store-dir')],
  'recursive multi m': 'Run a command in every workspace package',
  'remove rm uninstall un uni <@dependency>...': [
    'Remove dependencies',
    sections,
    flags('global global-dir lockfile-only lockfile-dir trust-lockfile'),
  ],
  'restart <@arguments>...': ['Run the stop, restart and start scripts', flags('if-present')],
  root: ['Print the node_modules directory', flags('global')],
  'run run-script <@script> ...': ['Run a script', running],
  start: 'Run the start script',
  'test t tst': 'Run the test script',
  'unlink dislink <@linked>...': ['Undo a link', since(12, flags('ignore-pnpmfile'))],
  'update up upgrade <@installed-at-version>...': [
    'Update dependencies',
    { '--interactive -i': 'Pick from a list', '--latest -L': 'Go beyond the ranges' },
    kinds,
    fetching,
    flags('depth global workspace save-exact include-github-actions pnpr-server'),
    since(11, {
      '--[no-]changeset': 'Write a changeset for the packages that changed',
      '--no-save': 'Leave package.json alone',
      '--peer': 'Peer dependencies too',
    }),
    since(12, {
      '--patches': 'Take newer revisions of the same versions',
      '--tag <tag>': 'Go to this dist-tag',
      ...flags('long'),
      ...platform,
    }),
  ],
  'why <@installed>...': [
    'Show why a package is installed',
    listing,
    since(12, { '--ranges': 'Show the ranges that ask for it' }),
  ],
  ...until(10, unlisted({ 'ci clean-install ic install-clean': 'Reserved' })),
};

const ownCommands: CommandTable = {
  cache: [
    'Manage cached registry metadata',
    {
      'delete <@installed>...': 'Remove entries',
      'list <@installed>...': 'Show entries',
      'list-registries': 'Show the registries that have entries',
      'view <@installed>': 'Show one entry',
      ...since(11, { path: 'Print where it is' }),
      ...since(12, { prune: ['Drop stale entries', flags('dry-run')] }),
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
  doctor: [
    'Check the set-up',
    since(11, { '--benchmark': 'Time the disk and an install too', ...flags('offline json') }),
  ],
  env: [
    'Install and switch Node.js',
    everywhere({ ...until(10, { '--remote': 'Show versions that can be fetched' }), ...flags('global') }),
    {
      ...until(10, { 'add <lts|latest>...': 'Install versions' }),
      'use <lts|latest>': 'Install a version and switch to it',
      'remove rm <version>...': 'Uninstall versions',
      'list ls <version>': 'Show versions',
    },
  ],
  'find-hash <hash>': 'Find the packages that hold a file',
  'get <@setting>': ['Print a setting', configFile],
  'help <@command-name>': ['Show usage', { '--all -a': 'List every command' }],
  'self-update <latest|next>': 'Update pnpm itself',
  ...until(10, {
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
  }),
  'set <@setting> <@setting-value>': ['Change a setting', configFile],
  setup: ["Put pnpm's home on PATH", flags('force'), since(12, { '--no-modify-path': 'Leave your rc file alone' })],
  store: [
    'Manage the package store',
    {
      'add <@addable>...': 'Put packages in it',
      path: 'Print where it is',
      prune: ['Drop packages that no project uses', until(11, flags('force'))],
      status: 'Look for altered packages',
    },
  ],
};

const since11 = since(11, {
  'change <@workspace>...': [
    'Record a change for the next release',
    { '--bump <none|patch|minor|major>': 'How large it is', '--summary <text>': 'Its entry in the changelog' },
    { status: 'Show the releases that are due', check: 'Look for faults in the records' },
  ],
  'ci clean-install ic install-clean': ['Reinstall exactly what the lockfile says', installing],
  clean: ['Remove node_modules', cleaning],
  'lane <main|>': 'Move packages to another release lane',
  'pack-app <file>': [
    'Build a standalone executable',
    {
      '--entry <file>': 'The CommonJS file that it starts',
      '--output-dir -o <dir>': 'Where it goes',
      '--output-name <name>': 'Its name',
      '--runtime <runtime>': 'Runtime to embed, such as node@25',
      '--target -t <linux-x64|linux-x64-musl|linux-arm64|linux-arm64-musl|darwin-x64|darwin-arm64|win32-x64|win32-arm64>...':
        'System to build for',
    },
  ],
  peers: [
    'Look at peer dependencies',
    everywhere({ ...flags('json lockfile-only'), ...since(12, flags('global')) }),
    { check: 'Report those that are missing or do not fit' },
  ],
  purge: ['Remove node_modules, as clean does', cleaning],
  'runtime rt': [
    'Manage Node.js, Deno and Bun',
    everywhere({ '--save-dev -D': 'Pin it in devEngines', '--save-prod -P': 'Pin it in engines', ...flags('global') }),
    {
      'set <node|deno|bun> <lts|latest>': 'Install a version and use it',
      ...since(12, { 'unset <node|deno|bun>': 'Stop pinning one' }),
    },
  ],
  sbom: [
    'Print a bill of materials',
    {
      '--exclude-peers': 'Leave out peer dependencies',
      '--out <file>': 'Write it to this file',
      '--sbom-authors <names>': 'Who made it',
      '--sbom-format <cyclonedx|spdx>': 'Its format',
      '--sbom-spec-version <1.5|1.6|1.7>': 'Version of CycloneDX',
      '--sbom-supplier <name>': 'Who supplies the package',
      '--sbom-type <library|application>': 'Kind of package that it describes',
      '--split': 'Make one for each workspace package',
    },
    kinds,
    flags('lockfile-only'),
  ],
  'set-script ss <@script> <command>...': 'Write a script into package.json',
  'with <current|latest> ...': 'Run a command with another version of pnpm',
});

const capability: CommandTable = { '--capability <build|skills>': 'Only this kind of permission' };

const since12 = since(12, {
  'approve <@installed>...': ['Decide what dependencies may do', approving, capability],
  catalog: ["Manage the workspace's catalogs", { migrate: 'Move shared versions into the catalog' }],
  'fund <@installed>': ['Show how to fund dependencies', { '--which <number>': 'Which link to open' }, flags('json')],
  permissions: [
    'Review what dependencies may do',
    {
      'approve <@installed>...': ['Allow or deny it', approving, capability],
      'list ls': [
        'Show the decisions',
        capability,
        { '--status <granted|denied|pending>': 'Only those in this state' },
      ],
    },
  ],
  'pipeline <name>': [
    'Run a pipeline of tasks as CI would',
    {
      '--base <@ref>': 'Git ref to find the changes against',
      '--branch <name>': 'Branch to watch',
      '--full': 'Run in every package, changed or not',
      '--interval <seconds>': 'Time between looks at the repository',
      '--no-cache': 'Reuse no results',
      '--once': 'Look at the repository once',
      '--repo <url>': 'Repository to watch',
      '--report': 'Send the outcome to the server',
      '--report-to <url>': 'Send the outcome to this server',
      '--watch': 'Run for each new commit',
    },
    unlisted(installing),
    flags('json dry-run'),
  ],
  shim: [
    'Manage commands that follow the project',
    { 'add <@addable>...': 'Make shims for packages', 'rm <name>...': 'Remove shims', ls: 'Show them' },
  ],
  stop: 'Run the stop script',
  tasks: ['Look at running tasks', { 'status <group>...': 'Show what runs and what waits' }],
});

const commands: CommandTable = { ...projectCommands, ...REGISTRY_COMMANDS, ...ownCommands, ...since11, ...since12 };
const atTheRoot: CommandTable = {
  '--version -v': "Print pnpm's version",
  ...since(11, { pm: ['Run a built-in command although a script has its name', commands] }),
};

export function pnpmSpecs(major: number): { pnpm: Spec; passedToNpm: Spec; config: Spec } {
  return {
    pnpm: defineAt(major, 'pnpm <@script-or-tool> ...', general, running, atTheRoot, commands),
    passedToNpm: defineAt(major, 'pnpm', PASSED_TO_NPM),
    config: defineAt(major, 'config', PNPM_SETTINGS),
  };
}
