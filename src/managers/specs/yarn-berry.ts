import type { Spec } from '../../spec/spec.js';
import { type CommandTable, define, everywhere, picker } from './table.js';
import { YARN_BERRY_SETTINGS } from './yarn-berry-settings.js';

const flags = picker({
  '--all -A': 'Across all workspaces',
  '--dry-run -n': 'Report what would happen, and change nothing',
  '--home -H': 'Use the config in your home directory',
  '--interactive -i': 'Ask what to do',
  '--json': 'Print lines of JSON',
  '--mode <skip-build|update-lockfile>': 'Do only part of the install',
  '--no-private': 'Leave out private workspaces',
  '--no-time-gate': 'Accept versions of any age',
  '--otp <code>': 'One-time password',
  '--publish': 'Use the registry that you publish to',
  '--recursive -R': 'Follow dependencies too',
  '--scope -s <scope>': "Use this scope's registry",
  '--since=[@ref]': 'Only workspaces changed since a git ref',
  '--verbose -v': 'Show more detail',
});

const ranges: CommandTable = {
  '--exact -E': 'Record the exact version',
  '--tilde -T': 'Record a ~ range',
  '--caret -C': 'Record a ^ range',
  '--fixed -F': 'Record a tag as typed',
  ...flags('interactive no-time-gate mode'),
};
const building: CommandTable = {
  '--path <dir>': 'Where to clone',
  '--repository <url>': 'Repository to clone',
  '--branch <branch>': 'Branch to build',
  '--no-minify': 'Leave the build readable',
  '--force -f': 'Clone afresh',
};
const bumping: CommandTable = {
  '--all': 'In every workspace',
  '--recursive -R': 'In dependent workspaces too',
  '--exact': 'Give dependents the exact version',
  '--prerelease=[pattern]': 'Make a prerelease',
  '--dry-run': 'Report what would happen, and change nothing',
  '--force': 'Allow a lower version',
  ...flags('json'),
};
const installing: CommandTable = {
  '--immutable': 'Fail rather than change the lockfile',
  '--immutable-cache': 'Fail rather than change the cache',
  '--refresh-lockfile': 'Fetch the metadata in the lockfile again',
  '--check-cache': 'Fetch again and compare checksums',
  '--check-resolutions': 'Verify that versions fit their ranges',
  '--inline-builds': 'Show build scripts as they run',
  ...flags('json mode'),
};
const running: CommandTable = {
  '--top-level -T': "Use the root workspace's scripts and tools",
  '--binaries-only -B': 'Pass over scripts',
  '--inspect=[port]': 'Start the debugger',
  '--inspect-brk=[port]': 'Start the debugger and wait',
  '--require <file>': 'Load a module first',
};

const npm: CommandTable = {
  audit: [
    'Look for known vulnerabilities',
    {
      '--environment <all|production|development>': 'Kinds of dependency to check',
      '--severity <info|low|moderate|high|critical>': 'Lowest severity to show',
      '--exclude <@installed>...': 'Package to overlook',
      '--ignore <id>...': 'Advisory to overlook',
      '--no-deprecations': 'Say nothing of deprecated packages',
    },
    flags('all recursive json'),
  ],
  'info <@published>...': ["Show a package's registry entry", { '--fields -f <list>': 'Only these' }, flags('json')],
  login: [
    'Sign in to a registry',
    { '--always-auth': 'Send the token with every request', '--web-login': 'Sign in with a browser' },
    flags('scope publish'),
  ],
  logout: ['Sign out of a registry', { '--all -A': 'Out of every registry' }, flags('scope publish')],
  publish: [
    'Upload the package',
    {
      '--access <public|restricted>': 'Who may install it',
      '--tag <tag>': 'Dist-tag to give it',
      '--tolerate-republish': 'Succeed when the version exists',
      '--provenance': 'Add a record of where it was built',
      '--staged': 'Hold it for approval',
    },
    flags('otp dry-run json'),
  ],
  stage: [
    'Manage versions held for approval',
    {
      'approve <id>': ['Release one', flags('otp')],
      'list <package>': ['Show them', flags('json')],
      'reject <id>': ['Discard one', flags('otp')],
    },
  ],
  tag: [
    'Manage tags such as latest',
    {
      'add <package> <tag>': 'Tag a version',
      'list <@installed>': ['Show tags', flags('json')],
      'remove <package> <tag>': 'Remove a tag',
    },
  ],
  whoami: ['Print your registry user name', flags('scope publish')],
};

const workspaces: CommandTable = {
  'focus <@workspace>...': [
    'Install for some workspaces only',
    { '--production': 'Leave out dev dependencies' },
    flags('all json'),
  ],
  'foreach <@command> ...': [
    'Run a command in many workspaces',
    {
      '--from <@workspace>...': 'Start from matching workspaces',
      '--include <@workspace>...': 'Only matching workspaces',
      '--exclude <@workspace>...': 'Leave out matching workspaces',
      '--worktree -W': 'Across the present worktree',
      '--parallel -p': 'Run in several at once',
      '--interlaced -i': 'Print output as it comes',
      '--jobs -j <count>': 'How many at once',
      '--topological -t': 'Run dependencies first',
      '--topological-dev': 'Run dependencies and dev dependencies first',
    },
    flags('all recursive verbose no-private since dry-run'),
  ],
  list: ['Show the workspaces', flags('since recursive no-private verbose json')],
};

const commands: CommandTable = {
  'add <@addable>...': [
    'Add dependencies',
    {
      '--dev -D': 'As a dev dependency',
      '--peer -P': 'As a peer dependency',
      '--optional -O': 'As an optional dependency',
      '--prefer-dev': 'As a dev dependency, unless it is already a regular one',
      '--cached': 'Take the highest version that the project has',
    },
    ranges,
    flags('json'),
  ],
  'bin <@tool-name>': ['Print the path of executables', flags('verbose json')],
  cache: [
    'Manage the download cache',
    { 'clean clear': ['Empty it', { '--mirror': 'The global cache', '--all': 'Both local and global' }] },
  ],
  'config <@setting>...': [
    'Read and change settings',
    { '--no-defaults': 'Leave out default values' },
    flags('json'),
    {
      'get <@setting>': [
        'Print a setting',
        { '--why': 'Say where the value comes from', '--no-redacted': 'Show secrets' },
        flags('json'),
      ],
      'set <@setting> <@setting-value>': ['Change a setting', { '--json': 'The value is JSON' }, flags('home')],
      'unset <@setting>': ['Remove a setting', flags('home')],
    },
  ],
  constraints: [
    "Check the project's rules",
    { '--fix': 'Correct what can be corrected' },
    flags('json'),
    { 'query <query>': ['Ask the fact database', flags('json')], source: ['Print the rules', flags('verbose')] },
  ],
  'create <@starter> ...': 'Start a project from a create-* package',
  'dedupe <@installed>...': [
    'Merge duplicate versions',
    { '--strategy -s <highest|>': 'Which version wins', '--check -c': 'Only report whether any would merge' },
    flags('json mode'),
  ],
  'dlx <@package> ...': [
    'Fetch a package and run its tool',
    { '--package -p <@package>...': 'Package that provides the command', '--quiet -q': 'Log errors only' },
  ],
  'exec <@tool> ...': 'Run an installed tool',
  'explain <code>': ['Describe an error code', flags('json'), { 'peer-requirements <hash>': 'Describe peer needs' }],
  help: 'Show usage',
  'info <@installed>...': [
    'Describe installed packages',
    {
      '--extra -X <name>...': 'Add data from a plugin',
      '--cache': 'Add the cache entry',
      '--dependents': 'Add who depends on it',
      '--manifest': 'Add fields of its manifest',
      '--name-only': 'Print names only',
      '--virtuals': 'Show each virtual copy',
    },
    flags('all recursive json'),
  ],
  'init <@starter>': [
    'Start a new package',
    {
      '--private -p': 'Make it private',
      '--workspace -w': 'Make it the root of a monorepo',
      '--install -i=[version]': 'Pin a release of Yarn',
      '--name -n <name>': 'Its name',
    },
  ],
  install: ['Install dependencies', installing],
  'link <dir>...': [
    'Use packages from another project',
    { '--private -p': 'Its private workspaces too', '--relative -r': 'Record relative paths' },
    flags('all'),
  ],
  'node <file> ...': "Run Node.js with the project's dependencies",
  npm: ['Work with the registry', npm],
  pack: [
    'Make a tarball',
    { '--install-if-needed': 'Install first if it has build scripts', '--out -o <file>': 'Path of the tarball' },
    flags('dry-run json'),
  ],
  'patch <@installed>': ['Unpack a dependency to edit it', { '--update -u': 'Keep its patches' }, flags('json')],
  'patch-commit <dir>': ['Turn your edits into a patch', { '--save -s': 'Apply it to the project' }],
  plugin: [
    'Manage plugins',
    {
      check: ['Find plugins that differ from their source', flags('json')],
      'import <file>': [
        'Add a plugin',
        { '--[no-]checksum': 'Notice when it is altered' },
        { from: ['Build a plugin', { 'sources <name>': ["From Yarn's repository", building] }] },
      ],
      list: ['Show the official plugins', flags('json')],
      'remove <name>': 'Remove a plugin',
      runtime: ['Show the plugins in use', flags('json')],
    },
  ],
  'rebuild <@installed>...': 'Run build scripts again',
  'remove <@dependency>...': ['Remove dependencies', flags('all mode')],
  'run <@script-or-tool> ...': ['Run a script or a tool', running],
  search: 'Browse the registry',
  set: [
    'Pin Yarn or a resolution',
    {
      'resolution <descriptor> <resolution>': 'Force what a range resolves to',
      'version <stable|canary|latest|berry|classic|self>': [
        "Pin the project's Yarn",
        { '--yarn-path': 'Keep a copy in the project', '--only-if-needed': 'Leave an existing pin alone' },
        {
          from: [
            'Build Yarn',
            {
              sources: [
                'From its repository',
                building,
                { '--plugin <name>...': 'Plugin to build in', '--skip-plugins': 'Leave plugins as they are' },
                flags('dry-run'),
              ],
            },
          ],
        },
      ],
    },
  ],
  stage: [
    "Add Yarn's files to version control",
    { '--commit -c': 'Commit them too', '--reset -r': 'Unstage them' },
    flags('dry-run'),
  ],
  'unlink <@linked>...': ['Undo a link', flags('all')],
  'unplug <@installed>...': ['Keep packages unzipped', flags('all recursive json')],
  'up <@project-dependency>...': ['Update dependencies in every workspace', ranges, flags('recursive')],
  'upgrade-interactive': ['Pick updates from a list', flags('mode')],
  'version <major|minor|patch|premajor|preminor|prepatch|prerelease|decline>': [
    "Raise the package's version",
    { '--deferred -d': 'Only note it for later', '--immediate -i': 'Do it now' },
    bumping,
    {
      apply: ['Make the deferred changes', bumping],
      check: ['Find changed workspaces with no new version', flags('interactive')],
    },
  ],
  'why <@installed>': ['Show why a package is installed', { '--peers': 'Count peers too' }, flags('recursive json')],
  'workspace <@workspace> ...': 'Run a command in one workspace',
  workspaces: ['Work on many workspaces', workspaces],
};

export const YARN_BERRY: Spec = define(
  'yarn <@script-or-tool> ...',
  { '--cwd <dir>': 'Run as if started in this directory', '--version -v': "Print Yarn's version" },
  everywhere({ '--help -h': 'Show usage' }),
  running,
  // With no command, Yarn installs.
  installing,
  commands,
);

export const YARN_BERRY_CONFIG: Spec = define('config', YARN_BERRY_SETTINGS);
