import type { Spec } from '../../spec/spec.js';
import { BUILD, CERTIFICATES, RUNTIME, TEST } from './bun-runtime.js';
import { type CommandTable, define, everywhere, picker, unlisted } from './table.js';

const SOURCE = '<file:js,jsx,mjs,cjs,ts,tsx,mts,cts,html,css>';

const installing: CommandTable = {
  '--production -p': 'Leave out dev dependencies',
  '--omit <dev|optional|peer>...': 'Kind of dependency to leave out',
  '--[no-]save': 'Record the change',
  '--dry-run': 'Report what would happen, and change nothing',
  '--frozen-lockfile': 'Fail rather than change the lockfile',
  '--lockfile-only': 'Work on the lockfile and leave node_modules alone',
  '--save-text-lockfile': 'Write bun.lock',
  '--yarn -y': 'Write yarn.lock too',
  '--force -f': 'Fetch and install everything again',
  '--global -g': 'Work on global packages',
  '--cache-dir <dir>': 'Where downloads are kept',
  '--no-cache': 'Use no cached metadata',
  '--offline': 'Never use the network',
  '--registry <url>': 'Registry to use',
  '--ca <certificate>...': 'Certificate authority to trust',
  '--cafile <file>': 'File of certificate authorities to trust',
  '--silent': 'Log nothing',
  '--quiet': 'Log little',
  '--verbose': 'Log in detail',
  '--no-progress': 'Hide progress',
  '--no-summary': 'Hide the summary',
  '--no-verify': 'Skip integrity checks',
  '--ignore-scripts': 'Skip lifecycle scripts',
  '--trust': "Let these packages' scripts run",
  '--backend <hardlink|clonefile|symlink|copyfile>': 'How files get from the cache to the project',
  '--linker <isolated|hoisted>': 'Layout of node_modules',
  '--concurrent-scripts <count>': 'Scripts to run at once',
  '--network-concurrency <count>': 'Requests to make at once',
  '--minimum-release-age <seconds>': 'Ignore versions younger than this',
  '--minimum-release-age-excludes <packages>': 'Packages that are exempt from the age rule',
  '--cpu <x64|arm64|arm|ia32|ppc64|s390x>...': 'Install native packages for this processor',
  '--os <linux|darwin|win32|freebsd|android>...': 'Install native packages for this system',
  '--libc <glibc|musl>...': 'Install native packages for this C library',
  ...picker(RUNTIME)('config cwd env-file no-env-file prefer-offline'),
  ...CERTIFICATES,
};

const flags = picker({
  ...installing,
  '--changed=[@ref]': 'Only files that git shows as changed',
  '--check': 'Only report whether anything would change',
  '--depth <levels>': 'How many levels of dependencies to take in',
  '--doctor': 'Show how your config is understood',
  '--exact -E': 'Record the exact version',
  '--filter -F <@selector>...': 'Choose workspaces',
  '--gzip-level <0|1|2|3|4|5|6|7|8|9>': 'Compression of the tarball',
  '--init': 'Add a section to bunfig.toml',
  '--json': 'Print JSON',
  '--latest -L': 'Go beyond the ranges',
  '--no-script': 'Use this command even if a script has its name',
  '--prod': 'Leave out dev dependencies',
  '--recursive -r': 'In every workspace',
  '--staged': 'Only files staged in git',
});

const adding: CommandTable = {
  '--dev -d -D': 'As a dev dependency',
  '--optional': 'As an optional dependency',
  '--peer': 'As a peer dependency',
  '--save-prod': 'As a regular dependency',
  '--analyze -a': 'Install what these files import',
  '--only-missing': 'Skip packages that are already listed',
  '--catalog=[@catalog]': 'Record in a catalog',
  ...flags('exact filter'),
  ...installing,
};
const fetchingTool: CommandTable = {
  '--bun': 'Use Bun where Node.js is asked for',
  '--package -p <@package>': 'Package that provides the command',
  '--no-install': 'Never install',
  ...flags('cwd env-file minimum-release-age registry ca cafile trust ignore-scripts verbose silent'),
  ...CERTIFICATES,
};
const listing: CommandTable = {
  '--all': 'Show the whole tree',
  '--trusted': 'Show trusted packages only',
  ...flags('prod global'),
};

const pm: CommandTable = {
  bin: ['Print the directory of executables', flags('global')],
  cache: [
    'Print where the cache is, or manage it',
    {
      rm: ['Empty it', flags('dry-run')],
      prune: ['Drop old entries', { '--max-age <days>': 'Age that counts as old' }, flags('dry-run')],
      'pack <file>': "Save the project's entries to a file",
      'unpack <file>': 'Restore entries from a file',
    },
  ],
  'default-trusted': 'Show the packages trusted unasked',
  'diff <@installed>...': [
    'Compare two versions of a package',
    { '--stat': 'Show totals', '--name-only': 'List changed files only', '-U <lines>': 'Lines of context' },
    flags('json'),
  ],
  fetch: 'Fill the cache from the lockfile',
  hash: "Compute the lockfile's hash",
  'hash-print': 'Print the hash that the lockfile holds',
  'hash-string': 'Print the text that is hashed',
  licenses: [
    'List packages by license',
    { '--dev': 'Dev dependencies only', '--long': 'Show more detail' },
    flags('json prod filter'),
  ],
  'ls <@installed>...': ['List installed packages', listing],
  migrate: "Convert another manager's lockfile",
  pack: [
    'Make a tarball',
    { '--destination <dir>': 'Where the tarball goes', '--filename <file>': 'Name of the tarball' },
    flags('dry-run ignore-scripts gzip-level quiet'),
  ],
  pkg: [
    'Read and edit package.json',
    {
      'get <@field>...': 'Print fields',
      'set <@field-assignment>...': 'Change fields',
      'delete <@field>...': 'Remove fields',
      fix: 'Correct common mistakes',
    },
  ],
  scan: 'Run the security scanner',
  'trust <@installed>...': ["Let packages' scripts run", { '--all': 'Trust them all' }, flags('dry-run')],
  untrusted: 'Show whose scripts were blocked',
  'version <patch|minor|major|prepatch|preminor|premajor|prerelease|from-git>': "Raise the package's version",
  'view <@published> <field>...': "Show a package's registry entry",
  whoami: 'Print your registry user name',
  'why <@installed>': 'Show why a package is installed',
};

const packageCommands: CommandTable = {
  'add a <@addable>...': ['Add dependencies', adding],
  audit: [
    'Look for known vulnerabilities',
    everywhere({
      '--audit-level <low|moderate|high|critical>': 'Lowest severity to show',
      '--ignore <id>...': 'Advisory to overlook',
      ...flags('production omit json dry-run latest cwd'),
    }),
    { fix: 'Install versions that are not vulnerable' },
  ],
  ci: ['Install exactly what the lockfile says', installing],
  dedupe: ['Merge duplicate versions', flags('check dry-run lockfile-only frozen-lockfile linker silent cwd')],
  'info <@published> <field>...': ["Show a package's registry entry", flags('json'), installing],
  'install i <@addable>...': ['Install dependencies', adding],
  'link <@registered>...': ['Register this package, or symlink a registered one', installing],
  'list <@installed>...': ['List installed packages', listing],
  'outdated <@dependency>...': ['Find newer versions', flags('filter recursive'), installing],
  'patch <@installed>': [
    'Unpack a dependency to edit it',
    { '--commit': 'Save your edits as a patch', '--patches-dir <dir>': 'Where patches are kept' },
    installing,
  ],
  'patch-commit <dir>': ['Save your edits as a patch', { '--patches-dir <dir>': 'Where patches are kept' }],
  pm: ['More package commands', pm],
  prune: [
    'Remove packages that nothing needs',
    flags('production omit check dry-run os cpu libc linker filter silent cwd'),
  ],
  'publish <file>': [
    'Upload the package',
    {
      '--access <public|restricted>': 'Who may install it',
      '--tag <tag>': 'Dist-tag to give it',
      '--otp <code>': 'One-time password',
      '--auth-type <web|legacy>': 'How to give the second factor',
      '--tolerate-republish': 'Succeed when the version exists',
    },
    flags('gzip-level filter recursive'),
    installing,
  ],
  'remove rm r uninstall <@dependency>...': ['Remove dependencies', flags('filter'), installing],
  unlink: ['Unregister this package', installing],
  'update up <@installed-at-version>...': [
    'Update dependencies',
    {
      '--interactive -i': 'Pick from a list',
      '--dev -d': 'Dev dependencies only',
      '--no-optional': 'Leave out optional dependencies',
    },
    flags('latest filter recursive depth exact'),
    installing,
  ],
  whoami: 'Print your registry user name',
  'why <@installed>': [
    'Show why a package is installed',
    { '--top': 'Show the top level only' },
    flags('depth'),
    installing,
  ],
};

const codeCommands: CommandTable = {
  [`build ${SOURCE}...`]: ['Bundle source files', BUILD],
  'check <file>...': [
    'Check types',
    {
      '--project -p <file:json>': 'The tsconfig to use',
      '--[no-]pretty': 'Show the code around errors',
      '--incremental -i': 'Reuse the last results',
      '--build -b': 'Check referenced projects too',
      '--force -f': 'Check everything again',
      '--all': 'Show repeated errors too',
      '--threads <count>': 'Threads to use',
      '--no-follow-imports': 'Report on the named files only',
      '--timing': 'Show where the time goes',
      '--strict': 'Check strictly',
      '--target <version>': 'Language version',
      '--define <pair>...': 'Replace a name with a value',
    },
    picker(BUILD)('runExternalCode aot explain development'),
    flags('cwd no-script'),
  ],
  [`compile ${SOURCE}`]: [
    'Make one executable',
    { '--no-aot': 'Embed JavaScript as it is' },
    flags('no-script'),
    BUILD,
  ],
  'create c <@starter> ...': 'Start a project from a template',
  'exec <script>': "Run a command in Bun's shell",
  'fmt <file>...': [
    'Format source files',
    {
      '--check -c': 'Only report whether anything would change',
      '--stdin-filepath <file>': 'Name to give piped-in code',
      '--print-width <columns>': 'Line length',
      '--use-tabs': 'Use tabs to indent',
      '--no-semi': 'Leave semicolons out',
      '--single-quote': 'Prefer single quotes',
    },
    flags('staged changed init doctor no-script'),
  ],
  'init <dir>': [
    'Start a new project',
    {
      '--yes -y': 'Accept the defaults',
      '--minimal -m': 'Set up types only',
      '--react -r=[tailwind|shadcn]': 'Start with React',
    },
    CERTIFICATES,
  ],
  'lint <file>...': [
    'Lint source files',
    {
      '--fix': 'Correct what can be corrected',
      '--rule <rule>...': 'Set a rule',
      '--rules': 'Show the rules',
      '--explain <rule>': 'Describe a rule',
      '--type-aware': 'Use type information',
      '--max-warnings <count>': 'Fail above this many warnings',
    },
    flags('quiet staged changed init doctor no-script'),
  ],
  repl: ['Open a prompt', RUNTIME],
  'run <@script-tool-or-file> ...': ['Run a script, a tool or a file', RUNTIME],
  'test <file>...': ["Run tests with Bun's own runner", TEST],
  'x <@tool-or-package> ...': ['Run a tool from a package', fetchingTool],
};

const ownCommands: CommandTable = {
  completions: "Install Bun's own completions",
  help: 'Show usage',
  upgrade: ['Update Bun itself', { '--canary': 'To the newest build', '--stable': 'To the newest release' }],
  ...unlisted({ 'auth cloud config deploy discord login logout use': 'Reserved' }),
};

const help = everywhere({ '--help -h': 'Show usage' });

export const BUN: Spec = define(
  'bun <@script-tool-or-file> ...',
  RUNTIME,
  {
    '--version -v': "Print Bun's version",
    '--revision': 'Print its version and commit',
    '--aot-program-file <file>': 'Run a program that was compiled without Bun',
  },
  help,
  packageCommands,
  codeCommands,
  ownCommands,
);

export const BUNX: Spec = define('bunx <@tool-or-package> ...', fetchingTool, help);
