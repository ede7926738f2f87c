import type { Context } from '../base/context.js';
import { realPathOf } from '../base/directories.js';
import { LIMITS } from '../base/limits.js';
import { withoutSecrets } from '../base/secrets.js';
import { statOf } from '../base/stamp.js';
import { WRAPPERS } from '../base/wrappers.js';
import { findPackageToolOnPath } from '../project/bins.js';
import type { Tool } from '../project/tool.js';
import { type Answer, matching, NO_OPINION } from '../spec/answer.js';
import { locate, type Position } from '../spec/engine.js';
import { filesWithin, withoutRelativeFiles } from '../spec/files-within.js';
import type { Parsed } from '../spec/parse.js';
import { ownAnswer } from './answer.js';
import { lastCommandOf } from './command-line.js';
import {
  allowsScripts,
  allowsTools,
  fetchedTool,
  findRunnableTool,
  type Invocation,
  invocationAt,
  scriptsNamed,
  toolDirectories,
  toolOutsideProject,
} from './invocation.js';
import { isLauncher, isRunner, launcherBehind } from './launchers.js';
import type { LauncherLine, Manager, Scope, Script } from './manager.js';
import { loadManager } from './managers.js';
import { projectProgram } from './program-file.js';
import { locateInLine, withUnknownOptionsValue } from './reading.js';
import { directoryAt, isOn } from './scope.js';
import { toolCandidates, TOOLS_OF_ANY_LAYOUT } from './toolboxes.js';
import { commandAfterSeparator, endsInProgram, unwrapped } from './unwrap.js';
import { majorOf } from './versions.js';

/** The answer itself, or the tool to ask for it, with which words and in which directory. */
export type Route = ({ answer: Answer } | { tool: Tool; words: string[]; cwd: string }) & {
  /** The command runs in each of several packages, and `cwd` is the first of them. */
  inSeveralDirectories?: boolean;
};

/** Far more than real scripts pass through. */
const MAX_LINES = 100;

/** `words` are the arguments after the launcher; the last is the one being completed. */
export function route(launcher: string, words: string[], context: Context): Promise<Route> {
  return new Router(context).start(launcher, words);
}

/** As `route`, for words that start with any program, such as the command after `c8`. */
export function routeCommand(words: string[], context: Context): Promise<Route> {
  return new Router(context).startCommand(words);
}

/** The answer at the end of a route, with its files as the shell in `context.cwd` is to list them. */
export async function answerAlong(
  found: Route,
  word: string,
  context: Context,
  askTool: (tool: Tool, words: string[], context: Context) => Promise<Answer>,
): Promise<Answer> {
  const inSeveralDirectories = found.inSeveralDirectories ?? context.inSeveralDirectories;
  const answer =
    'answer' in found
      ? found.answer
      : filesWithin(
          await askTool(found.tool, found.words, { ...context, cwd: found.cwd, inSeveralDirectories }),
          found.cwd,
          context.cwd,
        );
  if (!inSeveralDirectories) return answer;
  context.note('The command runs in several packages, so the files of none of them are offered.');
  return withoutRelativeFiles(answer, word);
}

/** Follows one TAB from line to line: through workspaces, scripts and wrappers, to whoever owns the last word. */
class Router {
  readonly #context: Context;
  readonly #shellDirectory: string;
  readonly #followedScripts = new Set<string>();
  #lines = 0;

  constructor(context: Context) {
    this.#context = context;
    this.#shellDirectory = realPathOf(context.cwd) ?? context.cwd;
  }

  start(launcher: string, words: string[]): Promise<Route> {
    return this.#follow({ launcher, words, cwd: this.#shellDirectory, after: this.#context.wordsAfter });
  }

  async startCommand(words: string[]): Promise<Route> {
    const cwd = this.#shellDirectory;
    const found = await this.#program(words, cwd, (program) =>
      findRunnableTool(program, cwd, TOOLS_OF_ANY_LAYOUT, this.#context),
    );
    return found ?? this.#files(`"${words[0]}" is no installed tool.`);
  }

  async #follow(line: LauncherLine): Promise<Route> {
    const context = this.#context;
    if (++this.#lines > MAX_LINES)
      return this.#files(`The line leads through over ${MAX_LINES} others, which is the limit.`);
    const manager = await loadManager(line, context);
    const spec = manager.specFor(line);
    const position = locateInLine(spec, line);
    const { parsed } = position;
    const redirected = await manager.redirect?.(parsed, line, context);
    if (redirected) return this.#follow(redirected);
    const standIn = manager.standIn?.(line, context);
    if (standIn) return { tool: standIn, words: line.words, cwd: this.#asTheShellHasIt(line.cwd) };
    if (manager.knows?.(position) === false) {
      context.note(`tab knows no better than ${line.launcher.split(' ')[0]}'s own completer here.`);
      return { answer: { ...NO_OPINION, notOurs: true } };
    }
    const overridden = await this.#scriptOverCommand(parsed, line, manager);
    if (overridden) return overridden;

    const scope = await manager.findScope(parsed, line, context);
    // A directory that is mistyped, or holds an unknown variable, must not get the scripts of the package above it.
    if (scope.directory !== line.cwd && !statOf(scope.directory)?.isDirectory() && wantsProject(position)) {
      return this.#files(`There is no directory ${scope.directory}.`);
    }
    const runner = manager.builtInTool?.(parsed, line);
    if (runner) return { ...runner, cwd: this.#asTheShellHasIt(scope.directory) };
    const reread = await withUnknownOptionsValue(spec, parsed, line, (name) => this.#canRun(name, scope, manager));
    if (reread) return this.#follow(reread);
    const invocation = invocationAt(position, line.words.at(-1) ?? '', manager);
    if (invocation) return this.#invoke(invocation, parsed, scope, manager, line.cwd);
    const answer = await ownAnswer({
      ...position,
      scope,
      manager,
      context,
      inScript: this.#followedScripts.size > 0,
      runnerOptions: line.runnerOptions,
    });
    const base = position.kind === 'argument' ? scope.directory : line.cwd;
    return { answer: filesWithin(answer, base, this.#shellDirectory) };
  }

  async #canRun(name: string, scope: Scope, manager: Manager): Promise<'script' | 'tool' | undefined> {
    if ((await scriptsNamed(name, scope)).length > 0) return 'script';
    const [directory = scope.directory] = toolDirectories(scope);
    return (await findRunnableTool(name, directory, manager.tools, this.#context)) && 'tool';
  }

  /** `pnpm test` and `bun lint` are read as `<launcher> <script>` when there is such a script. */
  async #scriptOverCommand(parsed: Parsed, line: LauncherLine, manager: Manager): Promise<Route | undefined> {
    const command = parsed.path[1]?.name;
    if (command === undefined || !manager.yieldsToScript?.(command, parsed)) return undefined;
    const position = locate({ ...manager.specFor(line), commands: [] }, line.words);
    const invocation = invocationAt(position, line.words.at(-1) ?? '', manager);
    const scripts = await scriptsNamed(command, await manager.findScope(position.parsed, line, this.#context));
    return invocation && scripts.length > 0
      ? this.#throughScripts(scripts, invocation.words, manager, line.cwd)
      : undefined;
  }

  async #invoke(
    invocation: Invocation,
    parsed: Parsed,
    scope: Scope,
    manager: Manager,
    startedIn: string,
  ): Promise<Route> {
    const { kind, name, words } = invocation;
    const scripts = allowsScripts(kind) ? await scriptsNamed(name, scope) : [];
    if (scripts.length > 0 && this.#followedScripts.size === 0 && manager.hidesScript?.(name)) {
      return this.#files(`The script "${name}" is hidden, so only another script can run it.`);
    }
    if (scripts.length > 0) return this.#throughScripts(scripts, words, manager, startedIn);

    const fetches = kind.includes('package');
    const runsTool = (fetches || allowsTools(kind, scope)) && !isOn(parsed, '--shell-mode');
    for (const directory of runsTool ? toolDirectories(scope) : []) {
      const cwd = scope.chosen ? directory : (scope.toolCwd ?? directory);
      const find = async (program: string): Promise<Tool | undefined> =>
        (await (fetches && program === name
          ? fetchedTool(invocation, parsed, directory, manager.tools, this.#context)
          : findRunnableTool(program, directory, manager.tools, this.#context))) ??
        toolOutsideProject(program, kind, parsed, manager, this.#context);
      const found = await this.#program([name, ...words], cwd, find);
      if (found) return toolDirectories(scope).length > 1 ? { ...found, inSeveralDirectories: true } : found;
    }
    // `bun x.ts` and `yarn node x.js`, with the runner in front so that its own flags are passed over.
    const runner = kind === 'script-tool-or-file' ? 'bun' : parsed.command.name;
    const own = this.#ownProgram([runner, name, ...words], scope.directory);
    return (
      own ??
      this.#files(`"${name}" is not a script or an installed tool here. \`tab list\` shows the tools.`, scope.directory)
    );
  }

  /** `scripts` are those of one name in each chosen package. They must agree on the program. */
  async #throughScripts(scripts: Script[], words: string[], manager: Manager, startedIn: string): Promise<Route> {
    const [first] = scripts as [Script];
    const programs = new Set([...new Set(scripts.map((script) => script.body))].map(programOf));
    if (programs.size > 1) return this.#files(`The chosen packages' "${first.name}" scripts run different programs.`);
    const found = await this.#throughScript(first, words, manager, startedIn);
    return scripts.length > 1 ? { ...found, inSeveralDirectories: true } : found;
  }

  async #throughScript(
    { name, body, owner }: Script,
    words: string[],
    manager: Manager,
    startedIn: string,
  ): Promise<Route> {
    const key = `${owner.file}:${name}`;
    if (this.#followedScripts.has(key)) return this.#files(`The script "${name}" leads back to itself in a cycle.`);
    this.#followedScripts.add(key);
    this.#context.note(
      `"${name}" is a script of ${owner.file}, which is read and never run: ${withoutSecrets(body.slice(0, 1000))}`,
    );

    if (body.length > LIMITS.scriptLength)
      return this.#files(
        `"${name}" is over the script length limit of ${LIMITS.scriptLength} characters.`,
        owner.directory,
      );
    const variables = {
      INIT_CWD: startedIn,
      npm_execpath: commandOf(manager),
      ...(await manager.scriptVariables?.(owner)),
    };
    const command = lastCommandOf(body, variables);
    if (!command)
      return this.#files(
        `Only a shell could tell which command of the script "${name}" gets its arguments.`,
        owner.directory,
      );
    const cwd = command.directories.reduce(directoryAt, owner.directory);
    const [program = '', ...rest] = unwrapped([...command.words, ...words]);
    const builtIn =
      manager.scriptBuiltIns && Object.hasOwn(manager.scriptBuiltIns, program)
        ? manager.scriptBuiltIns[program]
        : undefined;
    const find = async (one: string): Promise<Tool | undefined> =>
      (await findRunnableTool(one, one.includes('/') ? cwd : owner.directory, manager.tools, this.#context)) ??
      findPackageToolOnPath(one, this.#context.env);
    const found = await this.#program([...(builtIn ?? [program]), ...rest], cwd, find);
    return found ?? this.#files(`The last command of the script "${name}" is no installed tool.`, cwd);
  }

  /** `typed` starts with a program, perhaps behind wrappers. A manager is followed and never run. */
  async #program(
    typed: string[],
    cwd: string,
    find: (program: string) => Promise<Tool | undefined>,
  ): Promise<Route | undefined> {
    const [program = '', ...words] = unwrapped(typed);
    if (words.length === 0) return undefined;
    if (endsInProgram([program, ...words])) {
      const tools = await toolCandidates({ ...this.#context, cwd });
      return { answer: { candidates: matching(tools, words.at(-1) ?? ''), files: true } };
    }
    const own = this.#ownProgram([program, ...words], cwd);
    if (own) return own;
    const [unversioned = '', version] = program.split('@');
    const line = { words, cwd, after: this.#followedScripts.size === 0 ? this.#context.wordsAfter : undefined };
    if (isLauncher(unversioned) && !isRunner(unversioned)) {
      return this.#follow({ ...line, launcher: unversioned, major: majorOf(version) });
    }
    const tool = await find(program);
    const launcher = launcherFor(program, words, tool);
    const followed = launcher === undefined ? undefined : await this.#follow({ ...line, launcher });
    // `pnpm deno fmt` is not ours to answer, and no shell's completer stands behind it, but Deno's help does.
    if (followed && !('answer' in followed && followed.answer.notOurs)) return followed;
    const inner = commandAfterSeparator(program, words);
    const wrapped = inner && (await this.#program(inner, cwd, find));
    return wrapped ?? (tool && { tool, words, cwd: this.#asTheShellHasIt(cwd) });
  }

  #ownProgram(typed: string[], cwd: string): Route | undefined {
    const own = projectProgram(typed, cwd);
    return own && { ...own, cwd: this.#asTheShellHasIt(cwd) };
  }

  /** The shell's directory may be reached through a link. */
  #asTheShellHasIt(directory: string): string {
    return directory === this.#shellDirectory ? this.#context.cwd : directory;
  }

  #files(reason: string, directory = this.#shellDirectory): Route {
    this.#context.note(reason, {});
    return { answer: filesWithin(NO_OPINION, directory, this.#shellDirectory) };
  }
}

/** The launcher that a program is, or acts as. `tool` is what its name stands for in the project. */
function launcherFor(program: string, args: string[], tool: Tool | undefined): string | undefined {
  if (WRAPPERS.get(program)?.takesNodeFlags && args.slice(0, -1).includes('--test')) return 'node';
  if (tool) return launcherBehind(tool);
  return isRunner(program) ? program : undefined;
}

function commandOf({ layout, client }: Manager): string {
  return layout === 'berry' || client === 'yarn1' ? 'yarn' : layout;
}

function wantsProject({ kind, values }: Position): boolean {
  return kind === 'forwarded' || values.some(({ source }) => source !== undefined);
}

function programOf(body: string): string | undefined {
  const command = lastCommandOf(body);
  return command && unwrapped([...command.words, ''])[0];
}
