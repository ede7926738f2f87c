// Programs that run the command or the file which follows their own arguments. A package's tool of that kind, such as
// `cross-env`, says so in its overlay instead, with `runs`.

export interface Wrapper {
  runs: 'command' | 'file';
  /** Its flags that take the next word as their value. */
  valueFlags: readonly string[];
  /** After one of these flags it runs something else, or in another directory. */
  stopFlags?: readonly string[];
  /** Words that may stand before the command or file, such as `watch` in `tsx watch main.ts`. */
  subcommands?: readonly string[];
  /** How many words of its own come after its flags, such as the duration of `timeout`. None follow a subcommand. */
  operands?: number;
  /** The command starts after `--`, whatever comes before that. */
  needsSeparator?: boolean;
  /** A shell's completion should see through it too, as in `sudo pnpm <TAB>`. The others count only in scripts. */
  isPrefix?: boolean;
  /** It hands Node the flags that it does not know, such as `--test`. */
  takesNodeFlags?: boolean;
}

/** Those of Node 24 that take a value. V8's own need `=`, and so are one word. */
const NODE_VALUE_FLAGS = `-r --require --import --loader --experimental-loader -C --conditions --env-file
  --env-file-if-exists --allow-fs-read --allow-fs-write --build-snapshot-config --cpu-prof-dir --cpu-prof-interval
  --cpu-prof-name --diagnostic-dir --disable-proto --disable-warning --dns-result-order --experimental-config-file
  --experimental-default-type --experimental-package-map --experimental-sea-config --experimental-specifier-resolution
  --experimental-test-isolation --experimental-test-tag-filter --heap-prof-dir --heap-prof-interval --heap-prof-name
  --heapsnapshot-near-heap-limit --heapsnapshot-signal --icu-data-dir --input-type --inspect-port --inspect-publish-uid
  --localstorage-file --max-http-header-size --max-old-space-size-percentage
  --network-family-autoselection-attempt-timeout --openssl-config --redirect-warnings --report-dir --report-directory
  --report-filename --report-signal --secure-heap --secure-heap-min --snapshot-blob --test-concurrency
  --test-coverage-branches --test-coverage-exclude --test-coverage-functions --test-coverage-include
  --test-coverage-lines --test-global-setup --test-isolation --test-name-pattern --test-random-seed --test-reporter
  --test-reporter-destination --test-rerun-failures --test-shard --test-skip-pattern --test-timeout --title
  --tls-cipher-list --tls-keylog --trace-event-categories --trace-event-file-pattern --trace-require-module
  --unhandled-rejections --use-largepages --v8-pool-size --watch-kill-signal --watch-path`;
/** Those that tsx, ts-node, Bun and their kin add. */
const LOADER_VALUE_FLAGS =
  '--preload --tsconfig --include --exclude --ignore -P --project -O --compilerOptions -c --config';

export const NODE: Wrapper = {
  runs: 'file',
  valueFlags: list(NODE_VALUE_FLAGS),
  stopFlags: list('-e --eval -p --print --test --run --check'),
};
const LIKE_NODE: Wrapper = {
  runs: 'file',
  valueFlags: [...NODE.valueFlags, ...list(LOADER_VALUE_FLAGS)],
  stopFlags: [...(NODE.stopFlags ?? []), ...list('--cwd --filter -F')],
};
const AFTER_SEPARATOR = command('', { needsSeparator: true });

export const WRAPPERS: ReadonlyMap<string, Wrapper> = new Map(
  Object.entries({
    builtin: prefix(),
    command: prefix('', '-v -V'),
    env: prefix('-u --unset', '-C --chdir -S --split-string'),
    exec: prefix('-a'),
    nice: prefix('-n --adjustment'),
    nohup: prefix(),
    sudo: prefix('-u --user -g --group -p --prompt', '-D --chdir -i --login -e --edit'),
    time: prefix('-f --format -o --output'),

    arch: command(),
    bwrap: command(),
    caffeinate: command('-t -w'),
    chrt: command('', { operands: 1 }),
    direnv: command('', { operands: 2 }),
    doas: command('-u'),
    eatmydata: command(),
    faketime: command('', { operands: 1 }),
    firejail: command(),
    flock: command('-w --timeout -E --conflict-exit-code', { operands: 1, stopFlags: list('-c --command') }),
    ionice: command('-c --class -n --classdata'),
    portless: command('--name --app-port', { subcommands: ['run'], operands: 1 }),
    prlimit: command(),
    proxychains: command('-f'),
    proxychains4: command('-f'),
    rlwrap: command(),
    'sandbox-exec': command('-f -n -p -D'),
    setsid: command(),
    stdbuf: command('-i -o -e'),
    strace: command('-e -o -s'),
    'systemd-run': command('-p --property -u --unit'),
    taskset: command('', { operands: 1 }),
    timeout: command('-k --kill-after -s --signal', { operands: 1 }),
    torsocks: command(),
    unshare: command(),
    volta: command('--node --npm --pnpm --yarn --env', { subcommands: ['run'] }),
    'xvfb-run': command(
      '-e --error-file -f --auth-file -n --server-num -p --xauth-protocol -s --server-args -w --wait',
    ),

    'aws-vault': AFTER_SEPARATOR,
    doppler: AFTER_SEPARATOR,
    infisical: AFTER_SEPARATOR,
    mise: AFTER_SEPARATOR,
    op: AFTER_SEPARATOR,

    'babel-node': LIKE_NODE,
    bun: { ...LIKE_NODE, subcommands: ['run'] },
    esno: LIKE_NODE,
    jiti: LIKE_NODE,
    node: NODE,
    'ts-node': LIKE_NODE,
    'ts-node-esm': LIKE_NODE,
    tsx: { ...LIKE_NODE, subcommands: ['watch'], takesNodeFlags: true },
    'vite-node': LIKE_NODE,
    zx: LIKE_NODE,
  }),
);

export function isAssignment(word: string): boolean {
  return /^[A-Za-z_]\w*\+?=/.test(word);
}

/**
 * The index of what the wrapper at `start` runs, which may be past the last word. `undefined` when it runs nothing
 * that follows, as after a stop flag.
 */
export function wrappedAt(wrapper: Wrapper, words: readonly string[], start: number): number | undefined {
  const { valueFlags, stopFlags = [], subcommands = [] } = wrapper;
  if (wrapper.needsSeparator) return words.indexOf('--', start) + 1 || undefined;
  let operandsLeft = wrapper.operands ?? 0;
  let at = start + 1;
  for (; at < words.length; at++) {
    const word = words[at] as string;
    if (stopFlags.includes(word.replace(/=.*/, ''))) return undefined;
    if (valueFlags.includes(word)) at++;
    else if (subcommands.includes(word)) operandsLeft = 0;
    else if (word.startsWith('-') || (wrapper.runs === 'command' && isAssignment(word))) continue;
    else if (operandsLeft-- === 0) break;
  }
  return at;
}

function list(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

function command(valueFlags = '', more: Partial<Wrapper> = {}): Wrapper {
  return { runs: 'command', valueFlags: list(valueFlags), ...more };
}

function prefix(valueFlags = '', stopFlags = ''): Wrapper {
  return command(valueFlags, { isPrefix: true, stopFlags: list(stopFlags) });
}
