import { parse as parsePath } from 'node:path';
import { entriesOf } from '../../base/directories.js';
import { mergeCommands } from '../../help/merge.js';
import { isProjectsOwn } from '../../project/owners.js';
import { parse } from '../../spec/parse.js';
import type { CommandSpec, Spec } from '../../spec/spec.js';
import { usesArgumentParser, whyItHandlesHelp, whyItPrintsUsage } from '../evidence/handles-help.js';
import { canConfine, type ToolQuery } from '../run/query.js';
import { type Page, readPage } from './help-page.js';
import { answerFrom, type Protocol } from './protocol.js';

/** A word that a help text lists is sent back to the tool only if it cannot be taken for a flag or a path. */
const COMMAND_NAME = /^[\p{L}\d][\p{L}\w:.-]*$/u;
/** A word that nothing lists has to look even more like a subcommand. */
const UNLISTED_NAME = /^[a-z][a-z\d:-]{1,30}$/;

const MAX_LEVELS = 8;

interface TopPage extends Page {
  /** A command's options hold after its subcommands too. */
  sharesOptions: boolean;
}

/** `--help`, and `<subcommand> --help` for each typed subcommand that the help above it lists. */
export const help: Protocol = {
  name: 'help',
  kind: 'probe',
  detect(evidence) {
    const handlesHelp = whyItHandlesHelp(evidence);
    const reason = handlesHelp ?? whyItPrintsUsage(evidence);
    if (reason === undefined) return undefined;
    const keepsOptionsApart =
      evidence.find('near', (source) => source.holds('.enablePositionalOptions(')) !== undefined;
    return {
      basis: 'detected',
      reason,
      keepsOptionsApart,
      needsConfinement: handlesHelp === undefined || (isProjectsOwn(evidence.tool) && !usesArgumentParser(evidence)),
    };
  },
  async complete(asked, words, { keepsOptionsApart, needsConfinement }) {
    const { tool, context } = asked;
    if (!context.settings.help) return undefined;
    if (needsConfinement && !(await canConfine(asked))) {
      const doubt = isProjectsOwn(tool)
        ? "is the project's own and uses no argument parser"
        : 'does not name --help in its code';
      context.note(`${tool.name} ${doubt}, so its help is read only in a sandbox, and there is none.`, {
        cure: 'tab doctor',
      });
      return undefined;
    }
    const query: ToolQuery = needsConfinement ? { ...asked, trust: 'doubtful' } : asked;
    const finished = words.slice(0, -1);
    const { commands = [], skipTopHelp } = query.known ?? {};
    const page = skipTopHelp ? undefined : await readPage(query, []);
    const top = page && { ...page, sharesOptions: page.isByCommander && !keepsOptionsApart };
    const spec = top
      ? await withTypedCommands(
          query,
          await withNamespaces(query, withKnown(top.command, commands), words, top),
          finished,
          top,
        )
      : await withoutTopPage(query, withKnown({ name: query.tool.name }, commands), finished);
    return answerFrom(spec, words);
  },
};

/** A known command that the help lists too, under any of its names, is left as the help has it. */
function withKnown(listed: CommandSpec, known: CommandSpec[]): CommandSpec {
  if (known.length === 0) return listed;
  const own = listed.commands ?? [];
  const isListed = ({ name }: CommandSpec): boolean =>
    own.some((one) => one.name === name || one.aliases?.includes(name));
  const deepened = own.map((one) => withKnown(one, known.find(({ name }) => name === one.name)?.commands ?? []));
  return { ...listed, commands: [...deepened, ...known.filter((one) => !isListed(one))] };
}

/** `firebase --help` lists `emulators`, and only that command's page lists `emulators:start`. It is read once the colon is typed. */
async function withNamespaces(query: ToolQuery, root: Spec, words: string[], top: Page): Promise<Spec> {
  if (!words.some((word) => word.includes(':'))) return root;
  const { path, positionals } = parse(root, words.slice(0, -1));
  const parts = path.length > 1 ? [] : (positionals[0] ?? words.at(-1) ?? '').split(':');
  let commands = root.commands ?? [];
  for (let count = 1; count < Math.min(parts.length, MAX_LEVELS); count++) {
    const namespace = parts.slice(0, count).join(':');
    const isUnread =
      commands.some(({ name }) => name === namespace) && !commands.some(({ name }) => name.startsWith(`${namespace}:`));
    const page = isUnread && COMMAND_NAME.test(namespace) ? await readPage(query, [namespace], top) : undefined;
    commands = [...commands, ...(page?.namespaced ?? [])];
  }
  return root.commands ? { ...root, commands } : root;
}

/** For a tool such as Storybook, which has help only for a subcommand. No page lists the typed word, so it needs a sandbox. */
async function withoutTopPage(query: ToolQuery, root: Spec, finished: string[]): Promise<Spec | undefined> {
  const [word = ''] = finished;
  const name = parse(root, finished).path[1]?.name ?? (mayBeCommand(word, query.context.cwd) ? word : undefined);
  if (name === undefined || !COMMAND_NAME.test(name)) return undefined;
  if (!(await canConfine(query))) {
    query.context.note(`\`${query.tool.name} ${name} --help\` would be tried in a sandbox, but there is none.`, {
      cure: 'tab doctor',
    });
    return undefined;
  }
  const guessing: ToolQuery = { ...query, trust: 'doubtful' };
  const page = await readPage(guessing, [name]);
  return page && withTypedCommands(guessing, withKnown(root, [{ name }]), finished);
}

/** Whether an unlisted word may be tried as a subcommand. Not if it names a file: a runner would start `release.js`. */
function mayBeCommand(word: string, cwd: string): boolean {
  const namesFile = (): boolean =>
    entriesOf(cwd).some((entry) => !entry.isDirectory() && parsePath(entry.name).name === word);
  return UNLISTED_NAME.test(word) && !namesFile();
}

/** The root's Spec, with each subcommand that `finished` names read in full. */
async function withTypedCommands(query: ToolQuery, root: Spec, finished: string[], top?: TopPage): Promise<Spec> {
  let spec = root;
  let above: Page | undefined = top;
  for (let level = 1; level <= MAX_LEVELS; level++) {
    const { path } = parse(spec, finished);
    const listed = path[level];
    if (!listed) break;
    const names = path.slice(1, level + 1).map(({ name }) => name);
    const page = names.every((name) => COMMAND_NAME.test(name)) ? await readPage(query, names, above) : undefined;
    const isOwnPage = page !== undefined && page.hash !== above?.hash;
    // Without a page of its own, the one above is all that there is to say about its flags.
    above = isOwnPage ? page : above && { ...above, command: { name: '', options: above.command.options } };
    const command = above ? mergeCommands(listed, above.command) : listed;
    spec = path
      .slice(0, level)
      .reduceRight(
        (child, parent) => withCommand(top?.sharesOptions ? withSharedOptions(parent) : parent, child),
        command,
      );
  }
  return spec;
}

function withSharedOptions(command: CommandSpec): CommandSpec {
  return { ...command, options: command.options?.map((option) => ({ ...option, global: true })) };
}

function withCommand(parent: CommandSpec, child: CommandSpec): CommandSpec {
  return { ...parent, commands: parent.commands?.map((sibling) => (sibling.name === child.name ? child : sibling)) };
}
