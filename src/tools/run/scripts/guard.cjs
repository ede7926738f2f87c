// Where the kernel cannot confine a tool, this is loaded into each of its Node processes. It holds against accidents only.
// It is copied into a scratch directory, beside a guard.json that has the rules.
'use strict';
const children = require('node:child_process');
const fs = require('node:fs');
const { Socket } = require('node:net');
const { devNull } = require('node:os');
const { basename, delimiter, dirname, join, resolve, sep } = require('node:path');
const { fileURLToPath } = require('node:url');

const WINDOWS = process.platform === 'win32';
/** A write that is sent here fails in the way that its caller expects: by throwing, calling back or rejecting. */
const NOWHERE = join(WINDOWS ? __filename : devNull, 'read-only-during-completion');
/** A refused program is replaced by one that fails, which callers expect more than a missing one. */
const FAILING = WINDOWS ? [process.execPath, '-e', 'process.exit(1)'] : ['/bin/sh', '-c', 'exit 1'];
/** Commands that only read. Launchers ask which C library there is, and completers ask git for names. */
const READS_ONLY =
  /^(?:ldd --version|getconf \w+|uname(?: -\w+)?|git (?:--version|(?:rev-parse|rev-list|for-each-ref|ls-files|describe)(?: [\w@%():/.,=*'"-]+)*|(?:branch|tag|remote)(?: (?:-[arl]|--list|--all|--(?:format|sort)=[\w%():'"-]+))*))(?: 2>&1)?(?: \|\| true)?$/;

/** @type {import('../node-guard.js').GuardRules} */
let rules;

// A loader that knows no `?raw`, such as tsx, runs this file when asked for its text. It must then do nothing.
if (basename(__dirname).startsWith('tab-room-')) {
  rules = JSON.parse(fs.readFileSync(join(__dirname, 'guard.json'), 'utf8'));
  guardChildren();
  if (!rules.isConfined) {
    guardWrites(['appendFile', 'chmod', 'chown', 'lchown', 'lutimes', 'mkdir', 'mkdtemp', 'open'], [0]);
    guardWrites(['rm', 'rmdir', 'truncate', 'unlink', 'utimes', 'writeFile'], [0]);
    guardWrites(['copyFile', 'cp', 'symlink'], [1]);
    guardWrites(['link', 'rename'], [0, 1]);
    guardOpenFiles();
    guardWorkers();
    if (!rules.readOnly) {
      refuseNetwork();
      refuseSignals();
    }
  }
}

/**
 * Replaces a method. The new one inherits the properties of the old, such as its form for `util.promisify`.
 * @param {any} owner
 * @param {string} name
 * @param {(this: any, original: Function, args: any[]) => unknown} call
 */
function wrap(owner, name, call) {
  const original = owner[name];
  /** @this {unknown} @param {any[]} args */
  function wrapper(...args) {
    return call.call(this, original, args);
  }
  owner[name] = Object.setPrototypeOf(wrapper, original);
}

/** A socket in the room is let through, because tsx talks to its own child over one. */
function refuseNetwork() {
  const refusal = () => new Error('The network is off during completion');
  wrap(Socket.prototype, 'connect', function (original, args) {
    const [target] = args.flat();
    const path = typeof target === 'string' && Number.isNaN(Number(target)) ? target : target?.path;
    if (path && (WINDOWS || mayWrite(path))) return original.apply(this, args);
    this.connecting = true;
    setImmediate(() => this.destroy(refusal()));
    return this;
  });
  wrap(require('node:dgram').Socket.prototype, 'send', (_, args) => {
    if (typeof args.at(-1) === 'function') setImmediate(args.at(-1), refusal());
  });
}

/** `child.kill()` does not come this way, so a tool can still end its own children. */
function refuseSignals() {
  wrap(process, 'kill', (original, [pid, signal]) => {
    if (Number(pid) === process.pid || signal === 0) return original.call(process, pid, signal);
    throw Object.assign(new Error('kill EPERM'), { code: 'EPERM' });
  });
}

function guardChildren() {
  wrap(children.ChildProcess.prototype, 'spawn', function (original, [options]) {
    const { file, args, cwd, envPairs = [] } = options;
    // A detached child, such as an update check, would outlive the process group.
    const kept = { ...options, detached: false };
    if (!mayStart(file, args.slice(1), cwd)) return original.call(this, { ...kept, file: FAILING[0], args: FAILING });
    const env = Object.fromEntries(envPairs.map((/** @type {string} */ pair) => pair.split(/(?<=^.[^=]*)=/)));
    return original.call(this, { ...kept, envPairs: Object.entries(withGuard(env)).map((pair) => pair.join('=')) });
  });
  for (const name of ['spawnSync', 'execFileSync', 'execSync']) {
    wrap(children, name, (original, [file, ...rest]) => {
      const args = rest.find(Array.isArray) ?? [];
      const given = rest.find((argument) => argument && !Array.isArray(argument)) ?? {};
      const options = { ...given, env: withGuard(given.env ?? process.env) };
      if (name === 'execSync') return original(mayStartLine(file) ? file : 'exit 1', options);
      const isAllowed = given.shell ? mayStartLine([file, ...args].join(' ')) : mayStart(file, args, given.cwd);
      return isAllowed
        ? original(file, args, options)
        : original(FAILING[0], FAILING.slice(1), { ...options, shell: false });
    });
  }
}

/** A worker thread that is given an environment of its own takes its NODE_OPTIONS from there. */
function guardWorkers() {
  const threads = require('node:worker_threads');
  threads.Worker = new Proxy(threads.Worker, {
    construct(Worker, [file, options], subclass) {
      const guarded = options?.env instanceof Object ? { ...options, env: withGuard(options.env) } : options;
      return Reflect.construct(Worker, [file, guarded], subclass);
    },
  });
}

/** @param {Record<string, string | undefined>} env */
function withGuard(env) {
  const option = `--require ${JSON.stringify(__filename)}`;
  return env.NODE_OPTIONS?.includes(option) ? env : { ...env, NODE_OPTIONS: `${option} ${env.NODE_OPTIONS ?? ''}` };
}

/** @param {string} line */
function mayStartLine(line) {
  return rules.isConfined || READS_ONLY.test(line);
}

/**
 * Only Node can be guarded in its turn. In the room a package's own native program may run too, or no launcher would work.
 * @param {string} file
 * @param {string[]} args
 * @param {string | URL | undefined} cwd
 */
function mayStart(file, args, cwd) {
  const shellLine = args.at(-2) === '-c' || args.at(-2) === '/c' ? args.at(-1)?.replace(/^"(.*)"$/, '$1') : undefined;
  if (mayStartLine([file, ...args].join(' ')) || (shellLine && mayStartLine(shellLine))) return true;
  if (file === process.execPath || /^node(?:\.exe)?$/.test(basename(file))) return true;
  const directories = file === basename(file) ? (process.env.PATH ?? '').split(delimiter) : [pathOf(cwd) ?? '.'];
  const found = directories.map((directory) => resolve(directory, file)).find(fs.existsSync);
  if (!found) return false;
  const start = firstBytes(found);
  if (start.startsWith('#!')) return /^#!.*\bnode(?:js|\.exe)?\s/.test(start);
  return (
    !rules.readOnly &&
    fs.realpathSync.native(found).split(sep).includes('node_modules') &&
    !/^bun(?:\.exe)?$/.test(basename(file))
  );
}

/** @param {string} file */
function firstBytes(file) {
  const bytes = Buffer.alloc(128);
  try {
    const descriptor = fs.openSync(file, 'r');
    fs.readSync(descriptor, bytes);
    fs.closeSync(descriptor);
  } catch {
    // Starting it will fail too.
  }
  return bytes.toString('latin1');
}

/**
 * @param {string[]} names Functions of `fs`, each guarded in its three forms.
 * @param {number[]} written Which of their arguments are paths that get written.
 */
function guardWrites(names, written) {
  for (const name of names) {
    /** @type {(original: Function, args: any[]) => unknown} */
    const guarded = (original, args) => {
      const changesNothing = name === 'open' ? !opensToWrite(args[1]) : name === 'mkdir' && fs.existsSync(args[0]);
      for (const at of changesNothing ? [] : written) {
        const path = pathOf(args[at]);
        // The refused path is kept at the end, so that the error names it.
        if (path !== undefined && !mayWrite(path)) args[at] = join(NOWHERE, resolve(path).replace(':', ''));
      }
      return original(...args);
    };
    wrap(fs, name, guarded);
    wrap(fs, `${name}Sync`, guarded);
    wrap(fs.promises, name, guarded);
  }
}

/** A file that is open only for reading can still be given another mode. Its path is unknown, so that does nothing. */
function guardOpenFiles() {
  for (const name of ['fchmod', 'fchown', 'futimes']) {
    wrap(fs, name, (original, args) =>
      isWritable(args[0]) ? original(...args) : void setImmediate(args.at(-1), null),
    );
    wrap(fs, `${name}Sync`, (original, args) => (isWritable(args[0]) ? original(...args) : undefined));
  }
  const nothing = async () => {};
  const inert = { chmod: nothing, chown: nothing, utimes: nothing };
  wrap(fs.promises, 'open', async (original, args) =>
    opensToWrite(args[1]) ? original(...args) : Object.assign(await original(...args), inert),
  );
}

/** @param {number} descriptor One that is open for writing has passed the guard already. */
function isWritable(descriptor) {
  try {
    return fs.writeSync(descriptor, Buffer.alloc(0)) === 0;
  } catch {
    return false;
  }
}

/** @param {unknown} flags */
function opensToWrite(flags) {
  const { O_WRONLY, O_RDWR, O_CREAT, O_TRUNC } = fs.constants;
  if (typeof flags === 'string') return /[wa+]/.test(flags);
  return typeof flags === 'number' && (flags & (O_WRONLY | O_RDWR | O_CREAT | O_TRUNC)) !== 0;
}

/** @param {unknown} target A path, a URL or a file descriptor. */
function pathOf(target) {
  if (target instanceof URL) return fileURLToPath(target);
  return typeof target === 'string' || Buffer.isBuffer(target) ? String(target) : undefined;
}

/**
 * Both the path and the place that a link there leads to must be allowed.
 * @param {string} path
 */
function mayWrite(path) {
  if (path === devNull || /^\/dev\/(?:std(?:out|err)|fd\/\d+)$/.test(path)) return true;
  const absolute = resolve(path);
  return [realPathOf(absolute), join(realPathOf(dirname(absolute)), basename(absolute))].every((real) => {
    if (rules.writable.some((directory) => isWithin(real, directory))) return true;
    // Removing or moving a directory above the project would take the project along.
    return rules.readOnly?.every((directory) => !isWithin(real, directory) && !isWithin(directory, real)) ?? false;
  });
}

/** @type {(path: string) => string} The path need not exist. */
function realPathOf(path) {
  if (fs.existsSync(path)) return fs.realpathSync.native(path);
  return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
}

/** @type {(path: string, directory: string) => boolean} */
function isWithin(path, directory) {
  return path === directory || path.startsWith(directory.endsWith(sep) ? directory : directory + sep);
}
