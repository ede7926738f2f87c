import { join } from 'node:path';
import { type Fields, fieldsOf, stringsOf } from '../../project/data-file.js';
import { findPackage } from '../../project/find-package.js';
import { jsonInPackage, statInPackage } from '../../project/package-files.js';
import type { OwningPackage } from '../../project/tool.js';
import type { CommandSpec, OptionSpec, PositionalSpec, Spec, ValueSpec } from '../../spec/spec.js';
import { commandAt } from './command-tree.js';
import { answerFrom, matchIf, type Protocol } from './protocol.js';

const MANIFESTS = ['oclif.manifest.json', '.oclif.manifest.json'];
const ONLY_COMMAND = ['.', 'Symbol(SINGLE_COMMAND_CLI)'];
const HELP: OptionSpec = { names: ['--help'], description: 'Show help', global: true };

export const oclif: Protocol = {
  name: 'oclif',
  kind: 'read',
  detect(evidence) {
    const { owner } = evidence.tool;
    if (!owner?.manifest.oclif) return undefined;
    for (const name of MANIFESTS) evidence.watch(join(owner.directory, name));
    return matchIf(manifestOf(owner) && 'detected', 'it ships an oclif manifest');
  },
  async complete({ tool, cache, identity }, words) {
    // Its plugins may be of other versions in another project.
    const key = `${identity} oclif ${tool.target}`;
    const spec = cache.get<Spec>(key) ?? (tool.owner && readSpec(tool.name, tool.owner));
    if (spec && !cache.get(key)) cache.set(key, spec);
    return answerFrom(spec, words);
  },
};

/** As oclif does, this ignores a manifest that was made for another version. */
function manifestOf({ directory, version }: OwningPackage): Fields | undefined {
  const path = MANIFESTS.map((name) => join(directory, name)).find((file) => statInPackage(file));
  const manifest = path ? jsonInPackage(path) : {};
  return String(manifest.version).split('-')[0] === version.split('-')[0] ? manifest : undefined;
}

function readSpec(name: string, owner: OwningPackage): Spec | undefined {
  if (!manifestOf(owner)) return undefined;
  const config = fieldsOf(owner.manifest.oclif);
  const plugins = stringsOf(config.plugins).flatMap((plugin) => findPackage(plugin, owner) ?? []);
  const pathOf = (id: string): string[] => (config.topicSeparator === ' ' ? id.split(/[: ]/) : [id]);
  const root: Spec = { name };
  // The tool's own commands come last, since they win over a plugin's.
  for (const source of [...plugins, owner]) {
    for (const [id, entry] of Object.entries(fieldsOf(manifestOf(source)?.commands))) {
      const command = fieldsOf(entry);
      const hiddenIds = stringsOf(command.hiddenAliases);
      for (const alias of [id, ...stringsOf(command.aliases), ...hiddenIds]) {
        const target = commandAt(root, ONLY_COMMAND.includes(alias) ? [] : pathOf(alias));
        Object.assign(target, commandOf(command), hiddenIds.includes(alias) && { hidden: true });
      }
    }
    describeTopics(root, fieldsOf(fieldsOf(source.manifest.oclif).topics));
  }
  hideEmptyTopics(root);
  return { ...root, options: [...(root.options ?? []), HELP] };
}

function commandOf(command: Fields): Omit<CommandSpec, 'name'> {
  const positionals = Object.values(fieldsOf(command.args)).map(fieldsOf).map(positionalOf);
  return {
    description: summaryOf(command),
    hidden: command.hidden === true,
    options: Object.entries(fieldsOf(command.flags)).map(([name, flag]) => optionOf(name, fieldsOf(flag))),
    positionals: command.strict === false ? [...positionals, { variadic: true }] : positionals,
  };
}

function optionOf(name: string, flag: Fields): OptionSpec {
  const names = [name, ...stringsOf(flag.char), ...stringsOf(flag.deprecateAliases ? [] : flag.aliases)];
  return {
    names: names.map((spelling) => (spelling.length === 1 ? '-' : '--') + spelling),
    description: summaryOf(flag),
    value: flag.type === 'option' ? valueOf(flag) : undefined,
    repeatable: flag.multiple === true,
    negatable: flag.allowNo === true,
    hidden: flag.hidden === true,
    conflicts: stringsOf(flag.exclusive).map((other) => `--${other}`),
  };
}

function positionalOf(argument: Fields): PositionalSpec {
  return { ...valueOf(argument), description: summaryOf(argument) };
}

function valueOf({ options, delimiter }: Fields): ValueSpec {
  return { choices: Array.isArray(options) ? stringsOf(options) : undefined, separator: stringsOf(delimiter)[0] };
}

function summaryOf({ summary, description }: Fields): string | undefined {
  return stringsOf([summary, description])[0]?.split('\n')[0];
}

function describeTopics(parent: CommandSpec, topics: Fields): void {
  for (const [id, entry] of Object.entries(topics)) {
    const topic = fieldsOf(entry);
    let command: CommandSpec | undefined = parent;
    for (const name of id.split(':')) command = command?.commands?.find((child) => child.name === name);
    if (!command) continue;
    command.description ??= summaryOf(topic);
    if (topic.hidden === true) command.hidden = true;
    describeTopics(command, fieldsOf(topic.subtopics));
  }
}

/** A topic takes no arguments, and is shown only if something in it is. */
function hideEmptyTopics(command: CommandSpec): void {
  command.commands?.forEach(hideEmptyTopics);
  command.positionals ??= [];
  command.hidden ??= command.commands?.every(({ hidden }) => hidden);
}
