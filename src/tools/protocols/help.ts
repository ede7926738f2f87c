import { complete } from '../../spec/engine.js';
import { parse } from '../../spec/parse.js';
import type { CommandSpec } from '../../spec/spec.js';
import { hashOf } from '../cache.js';
import { whyItHandlesHelp } from '../evidence/handles-help.js';
import { mergeCommands } from '../help/merge.js';
import type { HelpPage } from '../help/read.js';
import { probe } from '../probe.js';
import type { Subject } from '../subject.js';
import type { Protocol } from './protocol.js';

interface Page extends HelpPage {
  /** Of the text. */
  hash: string;
}

/** A word that a help text lists is sent back to the tool only if it cannot be taken for a flag or a path. */
const COMMAND_NAME = /^[\p{L}\d][\p{L}\w:.-]*$/u;

const merged = new WeakMap<CommandSpec, WeakMap<CommandSpec, CommandSpec>>();

/** `--help`, and `<subcommand> --help` for each typed subcommand that the help above it lists. */
export const help: Protocol = {
  name: 'help',
  kind: 'probe',
  detect(evidence) {
    const reason = whyItHandlesHelp(evidence);
    return reason === undefined ? undefined : { trust: 'detected', reason };
  },
  async complete(subject, words) {
    if (!subject.context.settings.help) return undefined;
    const root = await readPage(subject, []);
    return root && complete(await withTypedCommands(subject, root, [], words.slice(0, -1)), words);
  },
};

/** The page's command, with the subcommand that `finished` names read in full, and so on down. */
async function withTypedCommands(
  subject: Subject,
  page: Page,
  path: string[],
  finished: string[],
): Promise<CommandSpec> {
  const { command } = page;
  const at = finished.findIndex((_, index) => parse(command, finished.slice(0, index + 1)).path.length > 1);
  const listed = at < 0 ? undefined : parse(command, finished.slice(0, at + 1)).command;
  if (!listed) return command;

  const subpath = [...path, listed.name];
  const read = COMMAND_NAME.test(listed.name) ? await readPage(subject, subpath) : undefined;
  const own = read?.hash === page.hash ? undefined : read;
  // Without a page of its own, the parent's is all that there is to say about its flags.
  const known = merge(listed, own?.command ?? { name: listed.name, options: command.options });
  const full = await withTypedCommands(
    subject,
    { hash: (own ?? page).hash, command: known },
    subpath,
    finished.slice(at + 1),
  );
  return { ...command, commands: command.commands?.map((child) => (child === listed ? full : child)) };
}

async function readPage(subject: Subject, path: string[]): Promise<Page | undefined> {
  const short = await probeHelp(subject, path, ['--help']);
  const full = short?.fuller && (await probeHelp(subject, path, short.fuller));
  return short && full ? { ...short, command: merge(short.command, full.command) } : short;
}

function probeHelp(subject: Subject, path: string[], flags: string[]): Promise<Page | undefined> {
  return probe(subject, {
    args: [...path, ...flags],
    async read({ stdout, stderr }) {
      const { readHelp } = await import('../help/read.js');
      for (const text of [stdout, stderr].sort((a, b) => b.length - a.length)) {
        const page = readHelp(text, [subject.tool.name, ...path]);
        if (page) return { ...page, hash: hashOf(text) };
      }
      return undefined;
    },
  });
}

/** Cached pages are the same objects from TAB to TAB, so their merger is kept for as long as they are. */
function merge(a: CommandSpec, b: CommandSpec): CommandSpec {
  const withA = merged.get(a) ?? new WeakMap<CommandSpec, CommandSpec>();
  const result = withA.get(b) ?? mergeCommands(a, b);
  merged.set(a, withA.set(b, result));
  return result;
}
