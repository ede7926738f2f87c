import type { Answer, Candidate } from '../../spec/answer.js';
import type { Spec, ValueSpec } from '../../spec/spec.js';
import { Directive, parseReply } from '../../spec/wire.js';
import { deliver } from '../deliver.js';
import { computed, type Supply } from '../live-spec.js';
import { exitQuietly } from '../output.js';
import { toCandidate } from '../sources.js';
import { type Argument, Command, type Complete, type Completion, type Option } from './command.js';
import { NameMap } from './name-map.js';
import { print, startedToComplete } from './print.js';
import { script } from './script.js';
import { treeSpec } from './tree-spec.js';

export const ShellCompDirective: Record<
  | `ShellCompDirective${'Error' | 'NoSpace' | 'NoFileComp' | 'FilterFileExt' | 'FilterDirs' | 'KeepOrder' | 'Default'}`
  | 'shellCompDirectiveMaxValue',
  number
> = {
  ShellCompDirectiveError: Directive.error,
  ShellCompDirectiveNoSpace: Directive.noSpace,
  ShellCompDirectiveNoFileComp: Directive.noFiles,
  ShellCompDirectiveFilterFileExt: Directive.extensions,
  ShellCompDirectiveFilterDirs: Directive.directories,
  ShellCompDirectiveKeepOrder: Directive.keepOrder,
  shellCompDirectiveMaxValue: 64,
  ShellCompDirectiveDefault: 0,
};

export class RootCommand extends Command {
  /** Every subcommand, by the words that lead to it. */
  commands: Map<string, Command> = new NameMap();
  /** The candidates of the last `parse`. */
  completions: Completion[] = [];
  /** A handler may set this to other `ShellCompDirective` bits, to ask for files or for no space. */
  directive = 0;
  /** `parent-first` offers a command's options in its subcommands too, and `local` does not even accept them there. */
  optionLookupMode?: 'parent-first' | 'local';
  /** The commands or options differ from run to run, so `tab` must keep no copy of them. */
  declare dynamic?: boolean;
  /** @internal Fills the tree, if an adapter has put that off. */
  declare load?: () => Promise<void> | void;
  /** What the handlers of the current request gave, once one has run. */
  #supplied?: Candidate[];

  constructor() {
    super('', '');
  }

  command(value: string, description: string): Command {
    const command = new Command(value, description);
    const cut = value.lastIndexOf(' ');
    command.parent = cut < 0 ? this : this.commands.get(value.slice(0, cut));
    this.commands.set(value, command);
    return command;
  }

  /** Prints the reply to `complete -- <args>`: at once, unless the handler in question returns a promise. */
  parse(args: string[]): void {
    // A handler that hung may hold the process open, and the shell waits for it to end.
    void this.reply(args)?.then((failed) => failed && startedToComplete() && exitQuietly(0));
  }

  setup(name: string, executable: string, shell: string): void {
    script(shell, name, executable);
  }

  /** @internal */
  reply(args: readonly string[], name = ''): Promise<boolean> | undefined {
    const loading = this.load?.();
    if (loading) return loading.then(() => this.reply(args, name) ?? false);
    this.directive = Directive.noFiles;
    this.#supplied = undefined;
    const specFor = (words?: readonly string[]): Spec => ({
      ...treeSpec(this, (owner) => this.#computed(owner), words),
      name,
    });
    const amend = (answer: Answer, word: string): Answer => this.#directed(asListed(answer, word));
    return deliver({ specFor, dynamic: this.dynamic, amend }, args, print);
  }

  #computed(owner: Option | Argument): ValueSpec {
    const supply: Supply = (_context, add) => {
      const supplied = (this.#supplied ??= []);
      const complete: Complete = (value, description) => {
        const candidate = toCandidate({ value, description });
        add(candidate);
        supplied.push(candidate);
      };
      return owner.handler && Reflect.apply(owner.handler, owner, [complete, owner.command.options]);
    };
    return computed([supply]);
  }

  #directed(answer: Answer): Answer {
    this.completions = answer.candidates.map(({ value, description }) => ({ value, description }));
    if (!this.#supplied) return answer;
    // An empty handler is the only way to declare a free value, so it stands for any file.
    if (this.directive === Directive.noFiles) return { ...answer, files: answer.files || this.#supplied.length === 0 };
    const directed = parseReply([...this.#supplied.map(({ value }) => value), `:${this.directive}`].join('\n'));
    return directed ? { ...directed, candidates: directed.candidates.length > 0 ? answer.candidates : [] } : answer;
  }
}

/** As @bomb.sh/tab lists them: subcommands before values, and the short options after a lone dash. */
function asListed(answer: Answer, word: string): Answer {
  const short = word === '-' ? answer.candidates.filter(({ value }) => !value.startsWith('--')) : [];
  const rank = ({ group }: Candidate): number => (group === 'commands' ? 0 : 1);
  return { ...answer, candidates: short.length > 0 ? short : answer.candidates.toSorted((a, b) => rank(a) - rank(b)) };
}

/** The default export, which the adapters fill in too. */
export const sharedRoot: RootCommand = /* @__PURE__ */ new RootCommand();
