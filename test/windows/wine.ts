import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const NODE_HOME = 'C:\\Program Files\\nodejs';
export const NPM = `${NODE_HOME}\\node_modules\\npm\\bin\\npm-cli.js`;
export const PNPM = 'C:\\pnpm\\bin\\pnpm.cjs';
/** npm's global folder. Every test's user shares it. */
export const APPDATA = 'C:\\Roaming';
export const TAB = `${APPDATA}\\npm\\node_modules\\tabd\\bin\\tab.js`;

/** One Wine prefix. Paths are Windows' own, on its drive C. */
export class Wine {
  constructor(prefix) {
    this.prefix = prefix;
  }

  /** One of Wine's own commands. HOME is the prefix too, or Wine would link Documents to the real one. */
  command(program, ...args) {
    const env = { PATH: process.env.PATH, HOME: this.prefix, LANG: 'C.UTF-8', WINEPREFIX: this.prefix };
    const quiet = { WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=' };
    const { error } = spawnSync(program, args, { env: { ...env, ...quiet }, stdio: 'ignore', timeout: 170_000 });
    if (error) throw error;
  }

  unixPath(path) {
    return join(this.prefix, 'drive_c', path.slice(2).replaceAll('\\', '/'));
  }

  /** Objects are written as JSON. */
  write(directory, files) {
    for (const [name, content] of Object.entries(files)) {
      const path = this.unixPath(`${directory}\\${name}`);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content));
    }
  }

  /** Windows' Node, with exactly this environment. */
  node(args, { cwd, env }) {
    const exchange = `C:\\${randomUUID()}.json`;
    writeFileSync(this.unixPath(exchange), JSON.stringify({ args, cwd, env }));
    this.command('wine', `${NODE_HOME}\\node.exe`, 'C:\\parent.cjs', exchange);
    const result = JSON.parse(readFileSync(this.unixPath(exchange), 'utf8'));
    rmSync(this.unixPath(exchange));
    if (!('status' in result)) throw new Error(`Wine did not run node ${args.join(' ')}`);
    return result;
  }

  /** A user's variables, spelled as Windows spells them: `Path`, and no HOME. */
  environmentOf(home) {
    const local = `${home}\\AppData\\Local`;
    mkdirSync(this.unixPath(`${local}\\Temp`), { recursive: true });
    return {
      Path: ['C:\\windows\\system32', NODE_HOME, `${APPDATA}\\npm`].join(';'),
      PATHEXT: '.COM;.EXE;.BAT;.CMD',
      SystemRoot: 'C:\\windows',
      ComSpec: 'C:\\windows\\system32\\cmd.exe',
      OS: 'Windows_NT',
      USERPROFILE: home,
      APPDATA,
      LOCALAPPDATA: local,
      TEMP: `${local}\\Temp`,
      TMP: `${local}\\Temp`,
    };
  }

  /** A manager, which must succeed. */
  manage(args, cwd) {
    const env = {
      ...this.environmentOf('C:\\Users\\installer'),
      npm_config_offline: 'true',
      npm_config_audit: 'false',
      npm_config_update_notifier: 'false',
    };
    const { status, stdout, stderr } = this.node(args, { cwd, env });
    if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${stdout}${stderr}`);
  }
}
