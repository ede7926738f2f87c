import { PNPM_SETTINGS } from './pnpm-settings.js';
import { type CommandTable, everywhere, picker, since, unlisted, until } from './table.js';

/** Options that several of pnpm's commands have. */
export const flags = picker({
  ...PNPM_SETTINGS,
  '--allow-build <@installed>...': 'Package whose build scripts may run',
  '--depth <levels>': 'How many levels of dependencies to take in',
  '--dry-run': 'Report what would happen, and change nothing',
  '--force -f': 'Override checks and caches',
  '--global -g': 'Work on global packages',
  '--if-present': 'Succeed when the script is missing',
  '--json': 'Print JSON',
  '--long': 'Show more detail',
  '--otp <code>': 'One-time password',
  '--parseable -p': 'Print plain lines for scripts',
  '--report-summary': 'Write the outcome to a JSON file',
  '--shell-mode -c': 'Run the command in a shell',
  '--workspace': 'Take packages from the workspace only',
  ...since(11, { '--include-github-actions': 'Take in the actions of GitHub workflows' }),
  ...since(12, {
    '--find-by <finder>...': 'Search with a finder from the hooks file',
    '--no-ignore-scripts': 'Run lifecycle scripts after all',
    '--optional': 'Take in optional dependencies',
    '--release-notes <file>': 'File that sums up the release',
  }),
});

const ordering: CommandTable = {
  '--parallel': 'Run in every package at once',
  '--reverse': 'Go in reverse order',
  '--[no-]sort': 'Run dependencies first',
  ...flags('workspace-concurrency'),
};

export const general = everywhere({
  '--filter -F <@selector>...': 'Choose workspace packages',
  '--filter-prod <@selector>...': 'Choose packages, following no dev dependencies',
  '--recursive -r': 'Run in every workspace package',
  '--workspace-root -w': "Run in the workspace's root",
  '--dir -C <dir>': 'Run as if started in this directory',
  '--aggregate-output': "Print each package's output in one piece",
  '--changed-files-ignore-pattern <pattern>...': 'Files that do not count as changes',
  '--[no-]color': 'Use colour',
  '--[no-]fail-if-no-match': 'Fail when the filter chooses nothing',
  '--help -h': 'Show usage',
  '--ignore-workspace': 'Act as if there were no workspace',
  '--reporter <default|append-only|ndjson|silent>': 'Style of output',
  '--silent -s': 'Log nothing',
  '--stream': 'Print output as it comes',
  '--test-pattern <pattern>...': 'Files whose changes affect no dependents',
  '--use-stderr': 'Log to standard error',
  ...flags('loglevel include-workspace-root'),
  ...since(11, { '--yes -y': 'Answer yes to prompts' }),
  ...since(12, { '--env-file <file>...': 'Load variables from this file first' }),
  ...unlisted({
    '--prefix <dir>': 'Run as if started in this directory',
    ...since(12, {
      '--http-proxy <url>': 'Proxy for HTTP requests',
      '--no-progress': 'Show no progress',
      '--no-proxy <hosts>': 'Hosts to reach without the proxy',
      '--workspace-packages <pattern>...': "Use this in place of the workspace's list of packages",
      ...ordering,
      ...flags('store-dir state-dir npmrc-auth-file registry https-proxy'),
    }),
  }),
});

export const kinds: CommandTable = {
  '--prod -P --production': 'Leave out dev dependencies',
  '--dev -D': 'Dev dependencies only',
  '--no-optional': 'Leave out optional dependencies',
  ...flags('optional'),
};

export const sections: CommandTable = {
  '--save-prod -P': 'As a regular dependency',
  '--save-dev -D': 'As a dev dependency',
  '--save-optional -O': 'As an optional dependency',
};

export const platform = flags('cpu os libc');

export const fetching: CommandTable = {
  ...flags('ignore-scripts no-ignore-scripts ignore-pnpmfile offline prefer-offline registry store-dir'),
  ...flags('virtual-store-dir global-dir lockfile-only lockfile-dir minimum-release-age minimum-release-age-exclude'),
};

export const adding: CommandTable = {
  ...sections,
  '--[no-]save-peer': 'As a peer dependency',
  '--save-catalog': 'Record in the default catalog',
  '--save-catalog-name <@catalog>': 'Record in this catalog',
  '--config': 'As a config dependency',
  ...flags('save-exact save-prefix save-workspace-protocol allow-build global workspace force'),
  ...flags('ignore-workspace-root-check save-types auto-dedupe'),
  ...until(11, since(11, unlisted({ '-p': 'As -P', '-d': 'As -D', '-o': 'As -O', '-e': 'As -E' }))),
  ...since(12, {
    '--tilde': 'Record a ~ range',
    '--save-build': "As a Rust crate's build dependency",
    '--save-tool': 'As a dev dependency of which only the bins are linked',
  }),
};

export const installing: CommandTable = {
  '--fix-lockfile': 'Repair broken lockfile entries',
  '--update-checksums': 'Renew the checksums in the lockfile',
  ...kinds,
  ...fetching,
  ...platform,
  ...flags(`frozen-lockfile prefer-frozen-lockfile lockfile force verify-store-integrity child-concurrency
    network-concurrency hoist hoist-pattern public-hoist-pattern shamefully-hoist merge-git-branch-lockfiles modules-dir
    node-linker optimistic-repeat-install package-import-method side-effects-cache side-effects-cache-readonly
    strict-peer-dependencies trust-policy trust-policy-exclude trust-policy-ignore-after use-running-store-server
    use-store-server link-workspace-packages shared-workspace-lockfile trust-lockfile frozen-store auto-dedupe`),
  ...until(11, { '--resolution-only': 'Resolve again, to show peer problems' }),
  ...since(11, { '--no-runtime': 'Leave out the runtimes that the project pins', ...flags('dry-run') }),
  ...since(12, {
    '--fetch-min-speed-ki-bps <speed>': 'Warn of a download slower than this',
    '--fetch-warn-timeout-ms <ms>': 'Warn of a request slower than this',
    '--ignore-manifest-check': 'Do not compare the lockfile with the manifests',
    '--merge-git-branch-lockfiles-branch-pattern <pattern>...': 'Branches on which the lockfiles are folded',
    '--user-agent <text>': 'User-Agent of requests',
    ...flags('fetch-timeout pnpr-server allow-build'),
  }),
};

export const acrossPackages: CommandTable = {
  ...ordering,
  '--[no-]bail': 'Stop at the first failure',
  '--resume-from <@workspace>': 'Begin at this package',
  '--[no-]reporter-hide-prefix': 'Leave package names off the output',
  ...flags('report-summary'),
};
