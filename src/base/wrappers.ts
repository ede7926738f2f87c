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
  /** Shells hand a completer the whole line after it, and not just the inner command. */
  isPrefix?: boolean;
}

const list = (text: string): string[] => text.split(/\s+/).filter(Boolean);
const command = (valueFlags = '', more: Partial<Wrapper> = {}): Wrapper => ({
  runs: 'command',
  valueFlags: list(valueFlags),
  ...more,
});
const prefix = (valueFlags = '', stopFlags = ''): Wrapper =>
  command(valueFlags, { isPrefix: true, stopFlags: list(stopFlags) });
const runner = (...subcommands: string[]): Wrapper => ({
  runs: 'file',
  subcommands,
  valueFlags: list(`-r --require --import --loader --experimental-loader --preload --env-file --env-file-if-exists -C
    --conditions --disable-warning --watch-path --tsconfig --include --exclude --ignore -P --project -O --compilerOptions
    -c --config --experimental-config-file --input-type --inspect-port --title --unhandled-rejections --dns-result-order
    --redirect-warnings --max-http-header-size --icu-data-dir --openssl-config --diagnostic-dir --cpu-prof-dir
    --cpu-prof-name --heap-prof-dir --heap-prof-name --report-dir --report-filename --trace-event-categories
    --allow-fs-read --allow-fs-write --localstorage-file --experimental-default-type --experimental-specifier-resolution
    --watch-kill-signal --test-reporter --test-reporter-destination --test-concurrency --test-timeout`),
  stopFlags: list('-e --eval -p --print --test --run --check --cwd --filter -F'),
});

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
    doas: command('-u'),
    eatmydata: command(),
    faketime: command('', { operands: 1 }),
    firejail: command(),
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
    'xvfb-run': command(
      '-e --error-file -f --auth-file -n --server-num -p --xauth-protocol -s --server-args -w --wait',
    ),

    'babel-node': runner(),
    bun: runner('run'),
    esno: runner(),
    jiti: runner(),
    node: runner(),
    'ts-node': runner(),
    'ts-node-esm': runner(),
    tsx: runner('watch'),
    'vite-node': runner(),
    zx: runner(),
  }),
);

export function isAssignment(word: string): boolean {
  return /^[A-Za-z_]\w*\+?=/.test(word);
}

/** The index of what the wrapper at `start` runs, which may be past the last word. `undefined` after a stop flag. */
export function wrappedAt(wrapper: Wrapper, words: readonly string[], start: number): number | undefined {
  const { valueFlags, stopFlags = [], subcommands = [], operands = 0 } = wrapper;
  const isOwn = (word: string): boolean =>
    word.startsWith('-') || subcommands.includes(word) || (wrapper.runs === 'command' && isAssignment(word));
  let at = start + 1;
  for (let word; (word = words[at]) !== undefined && isOwn(word); at += valueFlags.includes(word) ? 2 : 1) {
    if (stopFlags.includes(word.replace(/=.*/, ''))) return undefined;
  }
  return at + (words.slice(start + 1, at).some((word) => subcommands.includes(word)) ? 0 : operands);
}
