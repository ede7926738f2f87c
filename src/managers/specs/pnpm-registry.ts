import { flags } from './pnpm-options.js';
import { type CommandTable, everywhere, since, unlisted, until } from './table.js';

const account = flags('registry otp');
const viewing = flags('registry');

const publishing: CommandTable = {
  '--access <public|restricted>': 'Who may install it',
  '--provenance': 'Add a record of where it was built',
  '--tag <tag>': 'Dist-tag to give it',
  ...flags('otp dry-run force ignore-scripts ignore-pnpmfile json git-checks publish-branch report-summary'),
  ...flags('skip-manifest-obfuscation embed-readme release-notes'),
  ...since(11, { '--batch': 'Send all the packages in one request' }),
  ...since(12, {
    '--new-version <version>': 'Set this version first',
    '--no-release-notes': 'Send no release notes',
    '--publication-name <name>': 'Name of the batch',
    '--publish-wait-timeout <ms>': 'How long to wait for the registry to serve it',
  }),
};

/** pnpm 10 hands these to npm. Later versions have their own. */
const formerlyNpms: CommandTable = {
  access: [
    'Control who may use a package',
    everywhere({ ...account, ...flags('json') }),
    {
      'list <packages|collaborators> <name>...': 'Show packages or people',
      'get <status|> <name>': 'Show whether it is public',
      'set <status=public|status=private|mfa=none|mfa=publish|mfa=automation> <name>': 'Change its status or 2FA rule',
      'grant <read-only|read-write> <name>...': 'Give a team access',
      'revoke <name>...': "Take a team's access away",
    },
  ],
  'bugs issues <@installed>...': ["Open a package's issue tracker", viewing],
  'deprecate <package> <message>': ['Warn people off a version', account],
  'dist-tag dist-tags': [
    'Manage tags such as latest',
    everywhere(account),
    { 'add <name>...': 'Tag a version', 'rm <name>...': 'Remove a tag', 'ls <@installed>': 'Show tags' },
  ],
  'docs home <@installed>': ["Open a package's home page", viewing],
  'login adduser': ['Sign in to a registry', { '--scope <scope>': 'Scope to sign in for' }, viewing],
  logout: ['Sign out of a registry', viewing],
  'owner owners': [
    "Manage a package's maintainers",
    everywhere(account),
    { 'add <name>...': 'Add one', 'rm <name>...': 'Remove one', 'ls <@installed>': 'Show them' },
  ],
  ping: ['Check that the registry answers', viewing],
  pkg: [
    'Read and edit package.json',
    everywhere(flags('json')),
    {
      'get <@field>...': 'Print fields',
      'set <@field-assignment>...': 'Change fields',
      'delete <@field>...': 'Remove fields',
      fix: 'Correct common mistakes',
    },
  ],
  prefix: ["Print the project's directory", flags('global')],
  'repo <@installed>...': ["Open a package's repository", viewing],
  'search find s se <term>...': [
    'Search the registry',
    { '--search-limit <count>': 'Most results to show' },
    flags('json registry'),
  ],
  'star <@installed>': ['Mark a favourite', viewing],
  'stars <user>': ['Show favourites', viewing],
  team: [
    "Manage an organisation's teams",
    everywhere({ ...account, ...flags('json parseable') }),
    {
      'create <team>': 'Make a team',
      'destroy <team>': 'Delete a team',
      'add <team> <user>': 'Add a member',
      'rm <team> <user>': 'Remove a member',
      'ls <team>': 'Show teams or members',
    },
  ],
  'unpublish <package>': ['Take a version off the registry', account, flags('force')],
  'unstar <@installed>': ['Unmark a favourite', viewing],
  'version <major|minor|patch|premajor|preminor|prepatch|prerelease|from-git>': [
    "Raise the package's version",
    {
      '--allow-same-version': 'Accept a new version equal to the old',
      '--message -m <text>': 'Message of the version commit',
      '--no-commit-hooks': 'Run no git hooks',
      '--no-git-tag-version': 'Make no commit and no tag',
      '--preid <id>': 'Prerelease label, such as beta',
      '--sign-git-tag': 'Sign the version tag',
      '--tag-version-prefix <prefix>': 'Prefix of the git tag',
    },
    flags('dry-run json git-checks release-notes'),
  ],
  'view info show v <@published> <name|version|versions|dist-tags|description|dependencies|peerDependencies|engines|license|repository|homepage|maintainers|time|dist>...':
    ["Show a package's registry entry", flags('json registry')],
  whoami: ['Print your registry user name', viewing],
};

/** pnpm 11 keeps these names, and says that it has no such commands yet. */
const npmsUntil12: CommandTable = {
  'edit <@installed>': ['Open an installed package in your editor', { '--editor <command>': 'The editor' }],
  profile: [
    'Manage your registry account',
    everywhere({ ...account, ...flags('json parseable') }),
    {
      'enable-2fa <auth-only|auth-and-writes>': 'Require a second factor',
      'disable-2fa': 'Stop requiring a second factor',
      'get <name|email|fullname|homepage|github>...': 'Show details',
      'set <email|password|fullname|homepage|github> <value>': 'Change a detail',
    },
  ],
  token: [
    'Manage access tokens',
    everywhere({
      '--cidr <range>...': 'Addresses that may use the token',
      '--read-only': 'Make a token that cannot publish',
      ...account,
      ...flags('json parseable'),
    }),
    { list: 'Show tokens', create: 'Make a token', 'revoke <id>...': 'Cancel tokens' },
  ],
};

/** pnpm hands the line to npm when one of these is its very first word. */
export const PASSED_TO_NPM: CommandTable = until(10, {
  ...formerlyNpms,
  ...npmsUntil12,
  ...unlisted({ 'set-script xmas': 'Reserved' }),
});

export const REGISTRY_COMMANDS: CommandTable = {
  'publish <file>': ['Upload the package', publishing],
  ...until(11, since(11, unlisted({ 'edit profile token': 'Reserved' }))),
  ...since(12, npmsUntil12),
  ...since(11, {
    ...formerlyNpms,
    stage: [
      'Publish in two steps',
      everywhere({ ...publishing, ...viewing }),
      {
        'publish <file>': 'Upload a version for approval',
        'list <package>': 'Show staged versions',
        'view <id>': 'Show one staged version',
        'approve <id>...': 'Release staged versions',
        'reject <id>': 'Discard a staged version',
        'download <id>': 'Fetch a staged tarball',
      },
    ],
    'undeprecate <package>': ['Lift a deprecation', account],
  }),
};
