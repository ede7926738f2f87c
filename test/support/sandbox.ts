import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { condaShells, findPowerShell, USES_CONDA_SHELLS } from './conda.js';
import { corpus } from './corpus.js';
import { commandsOf } from './managers.js';
import { killDaemons } from './processes.js';
import { BREW_PREFIXES } from './system.js';
import { copyZshDump } from './zsh-dump.js';

export const ROOT = join(import.meta.dirname, '../..');
export const TAB = join(ROOT, 'bin/tab.js');

/** A Mac's own temporary directory is so deep that a socket under it would pass the limit of 104 bytes. */
const SHORT_TMP = process.platform === 'darwin' ? '/tmp' : tmpdir();

const setUpTexts = new Map();

/** A throw-away HOME, runtime directory and project, with `tab` and the real managers on PATH. */
export class Sandbox {
  root = fs.realpathSync(fs.mkdtempSync(join(SHORT_TMP, 'tabt-')));
  home = join(this.root, 'home');
  runtime = join(this.root, 'run');
  project = join(this.root, 'project');
  bin = join(this.root, 'bin');
  tmp = join(this.root, 'tmp');
  terminals = [];
  env = {
    HOME: this.home,
    XDG_RUNTIME_DIR: this.runtime,
    TMPDIR: this.tmp,
    PATH: [
      this.bin,
      dirname(process.execPath),
      ...BREW_PREFIXES.map((prefix) => `${prefix}/bin`),
      '/usr/local/bin',
      '/usr/bin',
      '/bin',
    ].join(':'),
    LANG: 'C.UTF-8',
    TERM: 'xterm',
    // Without this, fish in a new HOME starts a job that parses every man page and outlives the test.
    FISH_UNIT_TESTS_RUNNING: '1',
    POWERSHELL_TELEMETRY_OPTOUT: '1',
    POWERSHELL_UPDATECHECK: 'Off',
  };

  /** `releases` names those of `managers.ts` to use in place of the usual ones, such as `['pnpm10', 'node24']`. */
  constructor({ yarn = 'classic', releases = [] } = {}) {
    for (const path of [this.home, this.runtime, this.project, this.bin, this.tmp]) fs.mkdirSync(path, { mode: 0o700 });
    const commands = { tab: TAB, ...(!process.env.UNIT_TESTS_ONLY && installedCommands(yarn, releases)) };
    if (!process.env.UNIT_TESTS_ONLY) copyZshDump(this.root);
    this.node = commands.node ?? process.execPath;
    for (const [name, target] of Object.entries(commands)) fs.symlinkSync(target, join(this.bin, name));
  }

  /** Paths are relative to the project. Objects are written as JSON, and text that starts with `#!` is executable. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const path = resolve(this.project, name);
      const data = typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2);
      fs.mkdirSync(dirname(path), { recursive: true });
      // A link in `bin` leads to a real program, which other tests share.
      if (dirname(path) === this.bin) fs.rmSync(path, { force: true });
      fs.writeFileSync(path, data, { mode: String(data).startsWith('#!') ? 0o755 : 0o644 });
    }
    return this;
  }

  /** Makes the sandboxes that tab would prefer fail: `bubblewrap`, `Landlock` or `nothing` is left. */
  confineBy(sandbox) {
    const refusals = {
      bwrap: 'bwrap: No permissions to create new namespace',
      perl: 'landlock: the kernel has no Landlock',
      'sandbox-exec': 'sandbox-exec: refused',
    };
    const refused = { bubblewrap: [], Landlock: ['bwrap'], nothing: Object.keys(refusals) }[sandbox];
    return this.write(
      Object.fromEntries(
        refused.map((name) => [join(this.bin, name), `#!/bin/sh\necho '${refusals[name]}' >&2\nexit 1\n`]),
      ),
    );
  }

  /** Installs a one-file Node tool the way npm does. */
  addTool(name, source, manifest = {}, directory = '.') {
    const owner = resolve(this.project, directory, 'node_modules', name);
    this.write({
      [join(owner, 'package.json')]: { name, version: '1.0.0', bin: { [name]: 'cli.js' }, ...manifest },
      [join(owner, 'cli.js')]: `#!/usr/bin/env node\n${source}\n`,
    });
    return this.linkTool(name, join(owner, 'cli.js'), directory);
  }

  /** Makes a tool that is installed elsewhere one of the project's. */
  linkTool(name, target, directory = '.') {
    const link = resolve(this.project, directory, 'node_modules/.bin', name);
    fs.mkdirSync(dirname(link), { recursive: true });
    fs.rmSync(link, { force: true });
    fs.symlinkSync(relative(dirname(link), fs.realpathSync(target)), link);
    return this;
  }

  run(command, args, { env, ...options } = {}) {
    const defaults = { cwd: this.project, encoding: 'utf8', timeout: 60_000 };
    return spawnSync(command, args, { ...defaults, env: { ...this.env, ...env }, ...options });
  }

  /** The sandbox's own release of a program, whatever PATH a test gives it. */
  program(name) {
    return fs.existsSync(join(this.bin, name)) ? join(this.bin, name) : name;
  }

  tab(args, options) {
    return this.run(this.node, [TAB, ...args], options);
  }

  /** What `tab init` prints. It is the same for every sandbox, and starting Node for it would slow each test. */
  setUpText(shell) {
    const key = `${this.node} ${shell} ${USES_CONDA_SHELLS}`;
    if (!setUpTexts.has(key)) setUpTexts.set(key, this.tab(['init', shell]).stdout);
    return setUpTexts.get(key);
  }

  /** The values that `tab <launcher> complete -- <words>` offers. */
  values([launcher, ...words], options) {
    const lines = this.tab([launcher, 'complete', '--', ...words], options).stdout.split('\n');
    return lines.slice(0, -2).map((line) => line.split('\t')[0]);
  }

  /** Every path under a directory, with a hash of each file, to show that nothing changed. */
  snapshot(directory = this.project) {
    const state = {};
    for (const entry of fs.readdirSync(directory, { withFileTypes: true })) {
      const path = join(directory, entry.name);
      state[path] = entry.isFile() ? createHash('sha1').update(fs.readFileSync(path)).digest('hex') : '';
      if (entry.isDirectory()) Object.assign(state, this.snapshot(path));
    }
    return state;
  }

  dispose() {
    for (const terminal of this.terminals) terminal.close();
    killDaemons(this);
    // A tool that the daemon had just started may still write a file, and Node's own retries do not look again.
    for (let tries = 1; fs.existsSync(this.root); tries++) {
      try {
        fs.rmSync(this.root, { recursive: true, force: true });
      } catch (error) {
        if (error.code !== 'ENOTEMPTY' || tries === 20) throw error;
      }
    }
  }
}

function installedCommands(yarn, releases) {
  return {
    nu: join(corpus('managers'), `node_modules/@nushell/${process.platform}-${process.arch}/bin/nu`),
    ...commandsOf(['pnpm12', 'bun', yarn === 'classic' ? 'yarn1' : 'yarn4', ...releases]),
    ...(USES_CONDA_SHELLS && condaShells()),
    ...(findPowerShell() && { pwsh: findPowerShell() }),
  };
}
