import type { CommandSpec, OptionSpec, Spec } from '../../spec/spec.js';
import { bombshWire } from './bombsh.js';
import { commandAt } from './command-tree.js';
import { linesOf, liveProtocol } from './live-protocol.js';
import { probe } from './probe.js';
import { answerFrom, matchIf, type Protocol } from './protocol.js';
import type { Wire } from './wire.js';

const PLUGIN = '@bunli/plugin-completions';
const CORE = '@bunli/core';

/** The plugin answers `:1` when it cannot find its generated commands, which is usual outside its own repository. */
const pluginWire: Wire = {
  ...bombshWire,
  parse: (stdout, words) => (stdout.trim() === ':1' ? undefined : bombshWire.parse(stdout, words)),
};

export const bunliPlugin: Protocol = liveProtocol('complete', pluginWire, (evidence) =>
  matchIf(evidence.dependsOn(PLUGIN) && evidence.uses(PLUGIN, 'BUNLI_DEBUG_COMPLETIONS'), `it uses ${PLUGIN}`),
);

/** `--llms-full` prints the whole command tree as Markdown. */
export const bunli: Protocol = {
  name: 'bunli',
  kind: 'probe',
  detect: (evidence) => matchIf(evidence.dependsOn(CORE) && evidence.uses(CORE, 'llms-full'), 'it is built with Bunli'),
  async complete(query, words) {
    const spec = await probe(query, { args: ['--llms-full'], read: ({ stdout }) => readMarkdown(stdout) });
    return answerFrom(spec, words);
  },
};

function readMarkdown(text: string): Spec | undefined {
  const [title = '', ...lines] = linesOf(text);
  if (!title.startsWith('# ')) return undefined;
  const root: Spec = { name: title.slice(2).trim() };
  let command: CommandSpec = root;
  for (const line of lines) {
    if (line.startsWith(`## ${root.name} `)) {
      command = commandAt(
        root,
        line
          .slice(root.name.length + 4)
          .trim()
          .split(' '),
      );
    } else if (line.startsWith('| `-')) (command.options ??= []).push(optionOf(line));
    else if (!/^[#|]/.test(line)) command.description ??= line;
  }
  return root.commands ? root : undefined;
}

/** The cells are names, type, default and description. Pipes between backticks are not escaped. */
function optionOf(row: string): OptionSpec {
  const cells = Array.from(row.matchAll(/\|((?:`[^`]*`|\\\||[^|])*)/g), ([, cell = '']) => cell.trim());
  const [names = '', type = ''] = cells.map((cell) => cell.replaceAll('`', ''));
  const choices = type.includes('|') ? type.split('|').map((choice) => choice.trim()) : undefined;
  return { names: names.split(/, */), description: cells[3], value: type === 'boolean' ? undefined : { choices } };
}
