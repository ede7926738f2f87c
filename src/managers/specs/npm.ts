import type { Spec } from '../../spec/spec.js';
import { NPM_SETTINGS } from './npm-settings.js';
import { type CommandTable, defineAt, everywhere, picker, since, unlisted, until } from './table.js';

const flags = picker(NPM_SETTINGS);

const general: CommandTable = {
  '--help -h': 'Show usage',
  '--silent -s': 'Log nothing',
  ...flags('prefix loglevel'),
};
const shorthands: CommandTable = {
  '--quiet -q': 'Log warnings and errors only',
  '--verbose': 'Log in detail',
};

const workspaces = flags('workspace workspaces include-workspace-root');
const scriptPolicy = flags('allow-scripts strict-allow-scripts dangerously-allow-all-scripts');
const releaseAge = flags('before min-release-age min-release-age-exclude');
const account = flags('registry otp json parseable');
const tree = {
  ...flags(`install-strategy legacy-bundling global-style omit include strict-peer-deps legacy-peer-deps package-lock
    ignore-scripts foreground-scripts audit bin-links fund dry-run force install-links prefer-offline registry
    allow-directory allow-file allow-git allow-remote`),
  ...workspaces,
};
const saving = flags('save save-prod save-dev save-optional save-peer save-bundle save-exact global');
const install = [saving, tree, scriptPolicy, releaseAge, flags('prefer-dedupe package-lock-only cpu os libc')];
const listing = flags('all json long parseable global depth omit include link package-lock-only unicode install-links');
const separator: CommandTable = { '--': 'Pass the rest on' };
const running = { ...flags('if-present ignore-scripts foreground-scripts script-shell'), ...workspaces, ...separator };
const executing = { ...flags('call yes'), ...workspaces, ...scriptPolicy };
const publishing = { ...flags('tag access dry-run otp provenance provenance-file registry'), ...workspaces };
const approving = flags('all allow-scripts-pending allow-scripts-pin json');
const configFile = flags('json global editor location long');
const trusting: CommandTable = {
  '--allow-publish': 'Let it publish',
  '--allow-stage-publish': 'Let it stage a version',
  ...flags('dry-run json registry yes'),
};
const pipeline: CommandTable = { '--file <file>': 'Workflow file', '--environment <name>': 'CI environment' };

const projectCommands: CommandTable = {
  'approve-scripts <@installed>...': ["Allow packages' install scripts", approving],
  audit: [
    'Look for known vulnerabilities',
    everywhere({ ...tree, ...flags('audit-level json package-lock-only include-attestations') }),
    { fix: 'Install versions that are not vulnerable', signatures: 'Verify registry signatures' },
  ],
  'ci clean-install ic install-clean isntall-clean': ['Reinstall exactly what the lockfile says', tree, scriptPolicy],
  'dedupe ddp': ['Merge duplicate packages', tree],
  'deny-scripts <@installed>...': ["Block packages' install scripts", approving],
  'diff <file>...': [
    'Compare two versions of a package',
    flags(`diff diff-name-only diff-unified diff-ignore-all-space diff-no-prefix diff-src-prefix diff-dst-prefix
      diff-text global tag`),
    workspaces,
  ],
  'edit <@installed>': ['Open an installed package in your editor', flags('editor')],
  'exec x <@tool-or-package> <@arguments>...': ['Run a tool from a package', flags('package'), executing, separator],
  'explain why <@installed>...': ['Show why a package is installed', flags('json workspace')],
  'explore <@installed> <command>...': ['Open a shell in an installed package', flags('shell')],
  'find-dupes': ['Report duplicate packages', tree],
  'fund <@installed>': ['Show how to fund dependencies', flags('json browser unicode workspace which')],
  'init create innit <@starter> <file>...': [
    'Start a new package',
    flags(`init-author-name init-author-url init-license init-module init-type init-version init-private yes force
      scope workspaces-update`),
    workspaces,
  ],
  'install add i in ins inst insta instal isnt isnta isntal isntall <@addable>...': ['Install packages', ...install],
  'install-ci-test cit clean-install-test sit': ['Reinstall from the lockfile, then test', tree, scriptPolicy],
  'install-scripts': [
    'Decide which install scripts may run',
    everywhere(flags('all allow-scripts-pin dry-run json')),
    {
      'approve <@installed>...': 'Allow them for these packages',
      'deny <@installed>...': 'Block them for these packages',
      ls: 'Show the packages that have them',
      prune: 'Drop decisions that no longer apply',
    },
  ],
  'install-test it <@addable>...': ['Install, then test', ...install],
  'link ln <@linkable>...': ['Symlink a local package', saving, tree],
  'll la <@installed>...': ['List installed packages in detail', listing, workspaces],
  'ls list <@installed>...': ['List installed packages', listing, workspaces],
  'outdated <@dependency>...': ['Find newer versions', flags('all json long parseable global workspace'), releaseAge],
  'pack <@addable>...': ['Make a tarball', flags('dry-run json pack-destination ignore-scripts'), workspaces],
  ...since(12, {
    'patch <@installed>': [
      'Change a dependency with a local patch',
      everywhere(
        flags(
          'patches-dir allow-unused-patches ignore-patch-failures edit-dir ignore-existing keep-edit-dir to registry',
        ),
      ),
      {
        'add <@installed>': 'Unpack a dependency to edit it',
        'commit <dir>': 'Save your edits as a patch',
        'update <@installed>': 'Move a patch to another version',
        ls: 'Show the patches',
        'rm <@installed>': 'Drop a patch',
      },
    ],
  }),
  pkg: [
    'Read and edit package.json',
    everywhere(flags('force json workspace workspaces')),
    {
      'get <@field>...': 'Print fields',
      'set <@field-assignment>...': 'Change fields',
      'delete <@field>...': 'Remove fields',
      fix: 'Correct common mistakes',
    },
  ],
  prefix: ["Print the project's directory", flags('global')],
  'prune <@installed>...': ['Remove packages that nothing needs', tree, flags('json')],
  'query <selector>': [
    'Find dependencies with a selector',
    flags('global package-lock-only expect-results expect-result-count'),
    workspaces,
    releaseAge,
  ],
  'rebuild rb <@installed>...': [
    'Run build scripts again',
    flags('global bin-links foreground-scripts ignore-scripts install-links'),
    scriptPolicy,
    workspaces,
  ],
  'restart <@arguments>...': ['Run the restart script', running],
  root: ['Print the node_modules directory', flags('global')],
  'run run-script rum urn <@script> <@arguments>...': ['Run a script', running],
  sbom: ['Print a bill of materials', flags('omit package-lock-only sbom-format sbom-type workspace workspaces')],
  ...until(11, { shrinkwrap: 'Make the lockfile publishable' }),
  'start <@arguments>...': ['Run the start script', running],
  'stop <@arguments>...': ['Run the stop script', running],
  'test t tst <@arguments>...': ['Run the test script', running],
  'uninstall remove rm r un unlink <@dependency>...': ['Remove packages', saving, flags('install-links'), workspaces],
  'update up u upgrade udpate <@installed>...': ['Update within ranges', saving, tree, scriptPolicy, releaseAge],
  'version verison <major|minor|patch|premajor|preminor|prepatch|prerelease|from-git>': [
    "Raise the package's version",
    flags(`allow-same-version commit-hooks git-tag-version json message preid sign-git-tag save workspaces-update
      ignore-scripts`),
    workspaces,
  ],
};

const registryCommands: CommandTable = {
  access: [
    'Control who may use a package',
    everywhere(account),
    {
      'list <packages|collaborators> <name>...': 'Show packages or people',
      'get <status|> <name>': 'Show whether it is public',
      'set <status=public|status=private|mfa=none|mfa=publish|mfa=automation> <name>': 'Change its status or 2FA rule',
      'grant <read-only|read-write> <name>...': 'Give a team access',
      'revoke <name>...': "Take a team's access away",
    },
  ],
  ...until(11, {
    'adduser add-user': ['Create a registry account', flags('registry scope auth-type')],
    'star <@installed>...': ['Mark favourites', flags('registry unicode otp')],
    'stars <user>': ['Show favourites', flags('registry')],
    'unstar <@installed>...': ['Unmark favourites', flags('registry unicode otp')],
  }),
  'bugs issues <@installed>...': ["Open a package's issue tracker", flags('browser registry'), workspaces],
  'deprecate <package> <message>': ['Warn people off a version', flags('registry otp dry-run')],
  'dist-tag dist-tags': [
    'Manage tags such as latest',
    everywhere(workspaces),
    { 'add <name>...': 'Tag a version', 'rm <name>...': 'Remove a tag', 'ls <@installed>': 'Show tags' },
  ],
  'docs home <@installed>...': ["Open a package's home page", flags('browser registry'), workspaces],
  login: ['Sign in to a registry', flags('registry scope auth-type')],
  logout: ['Sign out of a registry', flags('registry scope')],
  'org ogr': [
    "Manage an organisation's members",
    everywhere(account),
    {
      'set <org> <user> <developer|admin|owner>': 'Add a member or change a role',
      'rm <name>...': 'Remove a member',
      'ls <name>...': 'Show members',
    },
  ],
  'owner author': [
    "Manage a package's maintainers",
    everywhere(flags('registry otp workspace workspaces')),
    { 'add <name>...': 'Add one', 'rm <name>...': 'Remove one', 'ls <@installed>': 'Show them' },
  ],
  ping: ['Check that the registry answers', flags('registry')],
  profile: [
    'Manage your registry account',
    everywhere(account),
    {
      'enable-2fa <auth-only|auth-and-writes>': 'Require a second factor',
      'disable-2fa': 'Stop requiring a second factor',
      'get <name|email|fullname|homepage|freenode|twitter|github>': 'Show details',
      'set <email|password|fullname|homepage|freenode|twitter|github> <value>': 'Change a detail',
    },
  ],
  'publish <file>': ['Upload the package', publishing],
  'repo <@installed>...': ["Open a package's repository", flags('browser registry'), workspaces],
  'search find s se <term>...': [
    'Search the registry',
    flags(`json color parseable description searchlimit searchopts searchexclude registry prefer-online prefer-offline
      offline`),
  ],
  stage: [
    'Publish in two steps',
    everywhere(account),
    {
      'publish <file>': ['Upload a version for approval', publishing],
      'list <package>': 'Show staged versions',
      'view <id>': 'Show one staged version',
      'approve <id>': 'Release a staged version',
      'reject <id>': 'Discard a staged version',
      'download <id>': 'Fetch a staged tarball',
    },
  ],
  team: [
    "Manage an organisation's teams",
    everywhere(account),
    {
      'create <team>': 'Make a team',
      'destroy <team>': 'Delete a team',
      'add <team> <user>': 'Add a member',
      'rm <team> <user>': 'Remove a member',
      'ls <team>': 'Show teams or members',
    },
  ],
  token: [
    'Manage access tokens',
    everywhere(
      flags(`name token-description expires packages packages-all scopes orgs packages-and-scopes-permission
        orgs-permission cidr bypass-2fa password registry otp read-only`),
    ),
    { list: 'Show tokens', create: 'Make a token', 'revoke <id>': 'Cancel a token' },
  ],
  trust: [
    'Let a CI system publish',
    {
      'github <package>': ['Trust a GitHub workflow', pipeline, { '--repository <name>': 'Its repository' }, trusting],
      'gitlab <package>': ['Trust a GitLab pipeline', pipeline, { '--project <name>': 'Its project' }, trusting],
      'circleci <package>': [
        'Trust a CircleCI pipeline',
        {
          '--org-id <id>': 'Its organisation',
          '--project-id <id>': 'Its project',
          '--pipeline-definition-id <id>': 'Its definition',
          '--vcs-origin <origin>': 'Its repository',
          '--context-id <id>...': 'A context that it must use',
        },
        trusting,
      ],
      'list <package>': ['Show who is trusted', flags('json registry')],
      'revoke <package>': ['Withdraw trust', { '--id <id>': 'Which entry' }, flags('dry-run registry')],
    },
  ],
  'undeprecate <package>': ['Lift a deprecation', flags('registry otp dry-run')],
  'unpublish <package>': ['Take a version off the registry', flags('dry-run force workspace workspaces')],
  'view info show v <@published> <name|version|versions|dist-tags|description|dependencies|peerDependencies|engines|license|repository|homepage|maintainers|time|dist>...':
    ["Show a package's registry entry", flags('json'), workspaces],
  whoami: ['Print your registry user name', flags('registry')],
};

const ownCommands: CommandTable = {
  cache: [
    'Manage the download cache',
    everywhere(flags('cache force')),
    {
      'add <@addable>...': 'Put a package in it',
      'clean <key>': 'Empty it',
      'ls <@installed>': 'Show its entries',
      verify: 'Check it and drop garbage',
      npx: ['Manage what npx fetched', { ls: 'Show entries', 'rm <key>...': 'Remove', 'info <key>...': 'Describe' }],
    },
  ],
  completion: "Print npm's own completion script",
  'config c': [
    'Read and change settings',
    everywhere(configFile),
    {
      'get <@setting>...': 'Print settings',
      'set <@setting> <@setting-value>': 'Change a setting',
      'delete rm del <@setting>...': 'Remove settings',
      'list ls': 'Show all settings',
      edit: 'Open the config file',
      fix: 'Repair invalid entries',
    },
  ],
  'doctor <connection|registry|versions|environment|permissions|cache>...': ['Check the set-up', flags('registry')],
  'get <@setting>...': ['Print settings', flags('long')],
  'help hlep <@command-name>': ['Show a manual page', flags('viewer')],
  'help-search <text>...': ['Search the manual', flags('long')],
  'set <@setting> <@setting-value>': ['Change a setting', flags('global location')],
};

const anySetting = everywhere({ ...general, ...unlisted({ ...NPM_SETTINGS, ...shorthands }) });
const version: CommandTable = { '--version -v': "Print npm's version" };

export function npmSpecs(major: number): { npm: Spec; npx: Spec; config: Spec } {
  const fetching: CommandTable = {
    '--package -p <@package>...': 'Package that provides the command',
    '--no-install --no': 'Never install',
  };
  return {
    npm: defineAt(major, 'npm', version, workspaces, anySetting, projectCommands, registryCommands, ownCommands),
    npx: defineAt(major, 'npx <@tool-or-package> ...', fetching, executing, version, anySetting),
    config: defineAt(major, 'config', NPM_SETTINGS),
  };
}
