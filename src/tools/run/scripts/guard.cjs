// Copied to the root of each scratch room, and loaded into every Node process that starts there.
'use strict';
const children = require('node:child_process');
const fs = require('node:fs');
const { Socket } = require('node:net');
const { devNull } = require('node:os');
const { basename, dirname, join, resolve, sep } = require('node:path');
const { fileURLToPath } = require('node:url');

/** A write that is sent here fails in the way that its caller expects: by throwing, calling back or rejecting. */
const NOWHERE = join(process.platform === 'win32' ? __filename : devNull, 'read-only-during-completion');

// A loader that knows no `?raw`, such as tsx, runs this file when asked for its text. It must then do nothing.
if (basename(__dirname).startsWith('tab-room-')) {
  refuseTcp();
  keepChildrenInGroup();
  if (process.platform === 'win32') refusePrograms();
  // A tool knows where it is installed, and some keep a cache or a build there.
  refuseInstalledPaths(
    ['appendFile', 'chmod', 'mkdir', 'mkdtemp', 'open', 'rm', 'rmdir', 'truncate', 'unlink', 'utimes', 'writeFile'],
    [0],
  );
  refuseInstalledPaths(['copyFile', 'cp', 'link', 'symlink'], [1]);
  refuseInstalledPaths(['rename'], [0, 1]);
}

/** A path is let through, because tsx talks to its own child over a Unix socket. */
function refuseTcp() {
  const { connect } = Socket.prototype;
  /** @this {Socket} @param {any[]} args */
  Socket.prototype.connect = function (...args) {
    const [target] = args.flat();
    const isPath = typeof target === 'string' ? Number.isNaN(Number(target)) : target?.path;
    if (isPath) return Reflect.apply(connect, this, args);
    Object.assign(this, { connecting: true });
    setImmediate(() => this.destroy(new Error('The network is off during completion')));
    return this;
  };
}

/** A detached child, such as an update check, would outlive the process group. */
function keepChildrenInGroup() {
  const prototype = /** @type {children.ChildProcess & { spawn(options: object): unknown }} */ (
    children.ChildProcess.prototype
  );
  const { spawn } = prototype;
  prototype.spawn = function (options) {
    return spawn.call(this, { ...options, detached: false });
  };
}

/** Without a shell, Windows passes over the room's `pnpm.cmd` and starts a `pnpm.exe` from further along PATH. */
function refusePrograms() {
  const failing = ['-e', 'process.exit(1)'];
  const prototype = /** @type {any} */ (children.ChildProcess.prototype);
  const { spawn } = prototype;
  prototype.spawn = function (/** @type {{ file: string }} */ options) {
    const refusal = { file: process.execPath, args: [process.execPath, ...failing] };
    return spawn.call(this, isRefused(options.file) ? { ...options, ...refusal } : options);
  };
  for (const name of ['spawnSync', 'execFileSync']) {
    const api = /** @type {Record<string, any>} */ (children);
    const original = api[name];
    api[name] = (/** @type {string} */ file, /** @type {any[]} */ ...rest) => {
      const options = rest.find((argument) => argument && !Array.isArray(argument));
      return isRefused(file) && !options?.shell
        ? original(process.execPath, failing, options)
        : original(file, ...rest);
    };
  }
}

/** @param {string} file */
function isRefused(file) {
  return file === basename(file) && fs.existsSync(join(__dirname, 'bin', `${file.replace(/\.exe$/i, '')}.cmd`));
}

/**
 * @param {string[]} names Functions of `fs`, each guarded in its three forms.
 * @param {number[]} written Which of their arguments are paths that get written.
 */
function refuseInstalledPaths(names, written) {
  for (const name of names) {
    /** @type {[Record<string, any>, string][]} */
    const forms = [
      [fs, name],
      [fs, `${name}Sync`],
      [fs.promises, name],
    ];
    for (const [api, key] of forms) {
      const original = api[key];
      api[key] = (/** @type {unknown[]} */ ...args) => {
        if (name !== 'open' || opensToWrite(args[1])) for (const at of written) args[at] = redirected(args[at]);
        return original(...args);
      };
    }
  }
}

/** @param {unknown} flags */
function opensToWrite(flags) {
  const { O_WRONLY, O_RDWR, O_CREAT } = fs.constants;
  if (typeof flags === 'string') return /[wa+]/.test(flags);
  return typeof flags === 'number' && (flags & (O_WRONLY | O_RDWR | O_CREAT)) !== 0;
}

/** @param {unknown} target A path, a URL or a file descriptor. */
function redirected(target) {
  const path = target instanceof URL ? fileURLToPath(target) : target;
  const isPath = typeof path === 'string' || Buffer.isBuffer(path);
  return isPath && isInstalled(resolve(String(path))) ? NOWHERE : target;
}

/**
 * The room's own `node_modules` does not count.
 * @param {string} path
 * @returns {boolean}
 */
function isInstalled(path) {
  if (!fs.existsSync(path)) return dirname(path) !== path && isInstalled(dirname(path));
  const real = fs.realpathSync.native(path) + sep;
  return real.includes(`${sep}node_modules${sep}`) && !real.startsWith(__dirname + sep);
}
