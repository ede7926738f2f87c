import { LIMITS } from '../../base/limits.js';
import { parse } from '../../spec/parse.js';
import type { CommandSpec, Spec } from '../../spec/spec.js';
import { hashOf } from '../cache/store.js';
import { whyItHandlesHelp } from '../choose/evidence/handles-help.js';
import { mergeCommands } from '../../help/merge.js';
import type { HelpPage } from '../../help/read.js';
import { probe } from './probe.js';
import type { ToolQuery } from '../cache/query.js';
import { answerFrom, type Protocol } from './protocol.js';

interface Page extends HelpPage {
  /** Of the text. */
  hash: string;
}

/** A word that a help text lists is sent back to the tool only if it cannot be taken for a flag or a path. */
const COMMAND_NAME = /^[\p{L}\d][\p{L}\w:.-]*$/u;

const MOST_LEVELS = 8;

/** `--help`, and `<subcommand> --help` for each typed subcommand that the help above it lists. */
export const help: Protocol = {
  name: 'help',
  kind: 'probe',
  detect(evidence) {
    const reason = whyItHandlesHelp(evidence);
    return reason === undefined ? undefined : { trust: 'detected', reason };
  },
  async complete(query, words) {
    if (!query.context.settings.help) return undefined;
    const root = await readPage(query, []);
    return root && answerFrom(await withTypedCommands(query, root, words.slice(0, -1)), words);
  },
};

/** The root's Spec, with each subcommand that `finished` names read in full. */
async function withTypedCommands(query: ToolQuery, root: Page, finished: string[]): Promise<Spec> {
  let spec = root.command;
  let above = root;
  for (let level = 1; level <= MOST_LEVELS; level++) {
    const { path } = parse(spec, finished);
    const listed = path[level];
    if (!listed) break;
    const names = path.slice(1, level + 1).map(({ name }) => name);
    const page = names.every((name) => COMMAND_NAME.test(name)) ? await readPage(query, names) : undefined;
    // Without a page of its own, the one above is all that there is to say about its flags.
    above =
      page && page.hash !== above.hash ? page : { ...above, command: { name: '', options: above.command.options } };
    spec = path
      .slice(0, level)
      .reduceRight((child, parent) => withCommand(parent, child), mergeCommands(listed, above.command));
  }
  return spec;
}

function withCommand(parent: CommandSpec, child: CommandSpec): CommandSpec {
  return { ...parent, commands: parent.commands?.map((sibling) => (sibling.name === child.name ? child : sibling)) };
}

async function readPage(query: ToolQuery, path: string[]): Promise<Page | undefined> {
  const short = await probeHelp(query, path, ['--help']);
  const full = short?.fuller && (await probeHelp(query, path, short.fuller));
  if (short?.isPartial || full?.isPartial) {
    query.context.note(
      `Its help is read only up to the limit of ${LIMITS.helpLines} lines of ${LIMITS.helpLineLength} characters.`,
    );
  }
  return short && full ? { ...short, command: mergeCommands(short.command, full.command) } : short;
}

function probeHelp(query: ToolQuery, path: string[], flags: string[]): Promise<Page | undefined> {
  return probe(query, {
    args: [...path, ...flags],
    async read({ stdout, stderr }) {
      const { readHelp } = await import('../../help/read.js');
      for (const text of [stdout, stderr].sort((a, b) => b.length - a.length)) {
        const page = readHelp(text, [query.tool.name, ...path]);
        if (page) return { ...page, hash: hashOf(text) };
      }
      return undefined;
    },
  });
}
