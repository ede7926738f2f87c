import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { inject, onTestFinished } from 'vitest';
import { TAB, Wine } from './wine.js';

export const wine = new Wine(inject('prefix'));

/** A new user of the machine, whose name has a space and an accent. The daemon ends with the running test. */
export class User {
  home = `C:\\Users\\José ${randomUUID().slice(0, 8)}`;
  env = wine.environmentOf(this.home);

  constructor(cwd, config = {}) {
    this.cwd = cwd ?? this.home;
    // The wait is long, so that a busy machine fails no test.
    wine.write(this.home, { '.config/tab/config.json': { version: 1, waitMs: 30_000, toolMs: 60_000, ...config } });
    onTestFinished(() => void this.tab('daemon', 'stop'));
  }

  tab(...args) {
    return wine.node([TAB, ...args], this);
  }

  /** What PowerShell's script would insert, when it finds no daemon. */
  inserts(line) {
    const { stdout, stderr } = this.tab('__line', 'powershell', Buffer.from(line).toString('base64'), 'case=blind');
    if (stderr) throw new Error(stderr);
    return JSON.parse(stdout).candidates.map(({ insert }) => insert.trimEnd());
  }

  daemon() {
    return JSON.parse(this.tab('daemon', 'status', '--json').stdout);
  }

  isRunning(pid) {
    return wine.node(['-e', `process.kill(${pid}, 0)`], this).status === 0;
  }
}

export const exists = (path) => existsSync(wine.unixPath(path));
export const read = (path) => readFileSync(wine.unixPath(path), 'utf8');

/** The files of a package whose one tool runs `source` when asked for its help, or else has the `manifest` given. */
export function toolPackage(directory, source, manifest = {}) {
  const name = directory.split('/').at(-1);
  return {
    [`${directory}/package.json`]: { name, version: '1.0.0', bin: { [name]: 'cli.js' }, ...manifest },
    [`${directory}/cli.js`]: `#!/usr/bin/env node
const help = (...flags) => console.log('Usage: ${name} [options]\\n\\nOptions:\\n' + flags.map((flag) => '  --' + flag + '  A flag\\n').join(''));
${'tab' in manifest ? source : `if (process.argv.includes('--help')) { ${source} }`}
`,
  };
}
