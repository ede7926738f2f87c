import type { Environment } from '../../../base/context.js';
import { exactText } from '../../../base/exact-text.js';
import { readUserFile } from '../../../base/user-file.js';
import { findToolOnPath } from '../../../project/bins.js';
import { managerInUse } from '../../../project/manager-in-use.js';
import { quotePosix } from '../../../shells/quote.js';
import { printableLine } from '../../../spec/printable.js';
import { findOwnSetup } from '../appended.js';
import { ALLOW_SCRIPTS, blockingPolicy } from '../powershell.js';
import { editionsOf, initFile, isInstalled, loginTarget, type Target, TARGETS } from '../targets.js';
import { setupText } from '../text.js';
import { type Diagnosis, fail, pass, skip, warn } from './finding.js';
import { DEMO_WORD, demoLine, startShell, type Startup, tryDemoTab } from './probe.js';
import { checkStartup } from './startup.js';

/** The managers' own names. For another launcher, such as `deno`, a completer of the user's is no fault. */
const LAUNCHERS = ['npm', 'npx', 'pnpm', 'pn', 'pnpx', 'pnx', 'yarn', 'bun', 'bunx'];

/** The launchers that run a project's own tools, in the order in which the demo prefers them. */
const DEMO_LAUNCHERS = ['pnpm', 'npx', 'yarn', 'bun', 'npm', 'bunx', 'pn'];

const OUR_COMPLETER = /_tab_(?:comp|load)/;
const MAX_SHOWN = 200;

interface Setup {
  target: Target;
  rc: string;
  /** It is the block of `tab install`, as opposed to text that the user added. */
  installed: boolean;
  launchers: string[];
}

/** The checks of the user's shell, each of which builds on the one before. */
export class ShellChecks {
  readonly #env: Environment;
  readonly #wanted: Target | undefined;
  readonly #candidates: Target[];
  #setup: Setup | undefined;
  #startup: Promise<Startup> | undefined;
  #working: string[] = [];

  constructor(env: Environment, only: Target | undefined) {
    this.#env = env;
    const wanted = only ?? loginTarget(env);
    const targets = only ? [only] : [...new Set([wanted ?? [], TARGETS].flat())];
    this.#candidates = targets.flatMap((target) => editionsOf(target, env).slice(0, 1));
    this.#wanted = wanted && this.#candidates[0];
  }

  async rcFile(): Promise<Diagnosis> {
    const env = this.#env;
    const wanted = this.#wanted;
    const install = `tab install${wanted ? ` --shell ${wanted.shell.name}` : ''}`;
    const written = this.#candidates.flatMap((target) => setupOf(target, env) ?? [])[0];
    const setup = (wanted && written?.target !== wanted && (await findIndirectSetup(wanted, env))) || written;
    if (!setup) return fail(`${wanted?.rcFiles(env)[0] ?? 'Your rc file'} does not load tab.`, install);

    const { target, rc, installed } = setup;
    const file = initFile(target, env);
    const text = readUserFile(file)?.toString();
    const reinstall = `tab install --shell ${target.shell.name}`;
    if (installed && text === undefined) return fail(`${rc} loads ${file}, which is missing.`, reinstall);
    const policy = target.shell.name === 'powershell' && blockingPolicy(target.program, env);
    if (policy) return fail(`The execution policy, ${policy}, keeps ${rc} from running.`, ALLOW_SCRIPTS);
    this.#setup = setup;
    this.#working = setup.launchers;
    if (installed && text !== setupText(target.shell, env))
      return warn(`${file} was written by another tab or Node.`, reinstall);
    if (wanted && wanted !== target) return warn(`${rc} loads tab, but ${wanted.shell.name} does not.`, install);
    return pass(`${rc} loads tab.`);
  }

  async startupErrors(): Promise<Diagnosis> {
    if (!this.#setup || !isInstalled(this.#setup.target, this.#env)) return this.#noShell();
    const { target, rc } = this.#setup;
    return checkStartup((await this.#started(this.#setup)).errors, target.shell.name, rc);
  }

  async otherCompleters(): Promise<Diagnosis> {
    if (!this.#setup || !isInstalled(this.#setup.target, this.#env)) return this.#noShell();
    const { target, rc, launchers } = this.#setup;
    const { completers } = await this.#started(this.#setup);
    if (completers.size === 0) return skip(`${target.shell.name} did not say what completes each command.`);

    const others = [...completers].filter(([, completer]) => !OUR_COMPLETER.test(completer));
    const [first] = others;
    if (!first && [...completers.values()].some((completer) => completer.includes('_tab_compctl'))) {
      return warn(
        `tab completes ${launchers.join(', ')}. But ${rc} does not run compinit, so global tools do not complete, and nor does a word from inside a name.`,
        `echo 'autoload -Uz compinit && compinit' >> ${quotePosix(rc)}`,
      );
    }
    if (!first) return pass(`tab completes ${launchers.join(', ')}.`);
    if (others.length === launchers.length && others.every(([, completer]) => completer === '')) {
      return fail(`${target.shell.name} starts without loading tab.`, loadingAdvice(target, rc));
    }
    // Another completer may pass the TAB on to ours. But fish merges completers, and nushell's `extern` asks none.
    const mayPassOn = target.shell.name !== 'fish' && !first[1].includes('extern declaration');
    if (mayPassOn && (await tryDemoTab(target, first[0], this.#env)).completes) {
      return pass(`${first[0]} goes to ${first[1]}, which passes it on to tab.`);
    }
    this.#working = launchers.filter((launcher) => !others.some(([name]) => name === launcher));
    const list = others.map(([name, completer]) => `${name} is completed by ${completer || 'nothing'}`);
    return fail(`${list.join('; ')}.`, `Take that completer out of ${rc}, or move tab's lines below it.`);
  }

  async projectsManager(cwd: string): Promise<Diagnosis> {
    if (!this.#setup || !isInstalled(this.#setup.target, this.#env)) return this.#noShell();
    const { target, launchers } = this.#setup;
    const { name = '', file } = (await managerInUse(cwd)) ?? {};
    if (!LAUNCHERS.includes(name)) return skip('No project here names its package manager.');
    const completer = launchers.includes(name)
      ? undefined
      : (await startShell(target, [name], this.#env)).completers.get(name);
    if (launchers.includes(name) || OUR_COMPLETER.test(completer ?? ''))
      return pass(`This project uses ${name}, which is set up.`);
    const shell = target.shell.name;
    return fail(
      `This project uses ${name}, as ${file} shows, but tab is not set up for ${name} in ${shell}.`,
      `tab install --shell ${shell}`,
    );
  }

  async realCompletion(): Promise<Diagnosis> {
    if (!this.#setup || !isInstalled(this.#setup.target, this.#env)) return this.#noShell();
    const { target, rc } = this.#setup;
    const usable = DEMO_LAUNCHERS.filter((name) => this.#working.includes(name));
    const launcher = usable.find((name) => findToolOnPath(name, this.#env)) ?? usable[0];
    if (!launcher) return skip('Other completers have every launcher.');
    const attempt = `In ${target.shell.name}, "${demoLine(launcher)}<TAB>" in a sample project`;
    const { completes, stray } = await tryDemoTab(target, launcher, this.#env);
    if (stray) {
      const advice = `If that comes from a line of ${rc}, mend it. If it comes from tab, report it as a fault.`;
      return fail(`${attempt} printed "${printableLine(stray).slice(0, MAX_SHOWN)}" into the prompt.`, advice);
    }
    if (completes) return pass(`${attempt} gives "${DEMO_WORD}".`);
    const fix = `tab install --shell ${target.shell.name}; if that changes nothing, look in ${rc} for what ends it early.`;
    return fail(`${attempt} did not give "${DEMO_WORD}".`, fix);
  }

  #started({ target, launchers }: Setup): Promise<Startup> {
    return (this.#startup ??= startShell(target, launchers, this.#env));
  }

  #noShell(): Diagnosis {
    if (this.#setup) return skip(`${this.#setup.target.program} is not on PATH.`);
    return skip(this.#wanted ? `${this.#wanted.shell.name} is not set up.` : 'No shell is set up.');
  }
}

function loadingAdvice({ shell }: Target, rc: string): string {
  const advice = `Move tab's lines above any exit from ${rc}.`;
  const readsNothing = shell.name === 'bash' && readUserFile(rc)?.includes('<(tab ');
  return readsNothing ? `Bash 3.2 reads nothing from source <(…), so use eval "$(tab init bash)". ${advice}` : advice;
}

function setupOf(target: Target, env: Environment): Setup | undefined {
  const [rc] = target.rcFiles(env);
  const { text } = exactText(readUserFile(rc));
  const start = findOwnSetup(text);
  if (start === undefined) return undefined;
  const installed = new RegExp(`^[^#\\n]*tab[/\\\\]init\\.${target.extension}`, 'm').test(text);
  return { target, rc, installed, launchers: installed ? LAUNCHERS : launchersIn(text.slice(start)) };
}

/** The rc file may source another that has the text, which only the shell can tell. */
async function findIndirectSetup(target: Target, env: Environment): Promise<Setup | undefined> {
  const { completers } = await startShell(target, LAUNCHERS, env);
  const launchers = LAUNCHERS.filter((launcher) => OUR_COMPLETER.test(completers.get(launcher) ?? ''));
  return launchers.length > 0 ? { target, rc: target.rcFiles(env)[0], installed: false, launchers } : undefined;
}

/** Those named where the text calls tab or registers its completer. */
function launchersIn(text: string): string[] {
  if (/\btab init\b/.test(text)) return LAUNCHERS;
  const lines = text.split('\n').filter((line) => /^\} |_tab_|\btab \w+ \w+|\$name in \[|\$names = /.test(line));
  const words = new Set(lines.join(' ').split(/[^\w/.-]+/));
  return LAUNCHERS.filter((launcher) => words.has(launcher));
}
