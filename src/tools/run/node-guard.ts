const NO_NETWORK = `
const { Socket } = require('net');
const { connect } = Socket.prototype;
Socket.prototype.connect = function (...args) {
  const [target] = args.flat();
  if (typeof target === 'string' ? isNaN(target) : target?.path) return connect.apply(this, args);
  this.connecting = true;
  setImmediate(() => this.destroy(new Error('The network is off during completion')));
  return this;
};`;

const NO_DETACHED_CHILD = `
const { ChildProcess } = require('child_process');
const { spawn } = ChildProcess.prototype;
ChildProcess.prototype.spawn = function (options) {
  return spawn.call(this, { ...options, detached: false });
};`;

/**
 * A tool knows where it is installed, and some keep a cache or a build there. Such a write is sent to a path that
 * cannot exist, so that it fails in the way that its caller expects: by throwing, calling back or rejecting.
 */
const READ_ONLY_INSTALL = `
const fs = require('fs');
const { dirname, join, resolve, sep } = require('path');
const { O_WRONLY, O_RDWR, O_CREAT } = fs.constants;
const nowhere = join(require('os').devNull, 'read-only-during-completion');
const isInstalled = (path) => {
  if (!fs.existsSync(path)) return dirname(path) !== path && isInstalled(dirname(path));
  const real = fs.realpathSync.native(path) + sep;
  return real.includes(sep + 'node_modules' + sep) && !real.startsWith(__dirname + sep);
};
const guarded = (target) => {
  const path = target instanceof URL ? require('url').fileURLToPath(target) : target;
  return (typeof path === 'string' || Buffer.isBuffer(path)) && isInstalled(resolve(String(path))) ? nowhere : target;
};
const writes = (flags) => (typeof flags === 'string' ? /[wa+]/.test(flags) : flags & (O_WRONLY | O_RDWR | O_CREAT));
const guard = (names, ...written) => {
  for (const name of names.split(' ')) {
    for (const [api, key] of [[fs, name], [fs, name + 'Sync'], [fs.promises, name]]) {
      const original = api[key];
      api[key] = (...args) => {
        if (name !== 'open' || writes(args[1])) for (const at of written) args[at] = guarded(args[at]);
        return original(...args);
      };
    }
  }
};
guard('appendFile chmod mkdir mkdtemp open rm rmdir truncate unlink utimes writeFile', 0);
guard('copyFile cp link symlink', 1);
guard('rename', 0, 1);`;

/** A script for the root of the scratch room, which is loaded into every Node process there. */
export const NODE_GUARD = [NO_NETWORK, NO_DETACHED_CHILD, READ_ONLY_INSTALL].join('\n');
