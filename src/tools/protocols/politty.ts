import { fieldsOf } from '../../project/data-file.js';
import type { Answer, Files } from '../../spec/answer.js';
import { parseItem } from '../../spec/wire.js';
import type { Evidence, Strength } from '../evidence/evidence.js';
import { linesOf, liveProtocol } from './live-protocol.js';
import { matchIf, type Protocol } from './protocol.js';

/** The last line looks like Cobra's, and means something else. */
const Bit = { noSpace: 1, noFiles: 2, keepOrder: 8, files: 16, directories: 32, error: 64 } as const;

const MARKERS = ['__complete --shell', 'politty-completion-version'];
const FILTER = /^@(ext|matcher):(.*)$/;

export const politty: Protocol = liveProtocol(
  'politty',
  { request: (words) => ({ args: ['__complete', '--shell', 'fish', '--', ...words] }), parse, attachedValues: true },
  (evidence) => matchIf(strengthOf(evidence), "it uses politty's completion"),
);

function strengthOf(evidence: Evidence): Strength | false {
  const { dependencies, devDependencies, peerDependencies } = evidence.tool.owner?.manifest ?? {};
  const names = [dependencies, devDependencies, peerDependencies].flatMap((field) => Object.keys(fieldsOf(field)));
  if (!names.some((name) => name === 'politty' || name.startsWith('@politty/'))) {
    return evidence.find('near', (source) => source.holds('politty-completion-version')) !== undefined && 'hinted';
  }
  // Completion is opt-in, so an import of politty is not enough.
  return (evidence.holds(...MARKERS, 'withCompletionCommand') || evidence.quotes('__complete')) && 'detected';
}

function parse(stdout: string): Answer | undefined {
  const lines = linesOf(stdout);
  const [directive = '', ...filters] = (lines.pop() ?? '').split('\t');
  if (!/^:\d{1,3}$/.test(directive)) return undefined;
  const bits = Number(directive.slice(1));
  if (bits & Bit.error) return { candidates: [], files: true };
  return {
    // Old versions send `__command:<shell command>` for the shell to evaluate, which is never done.
    candidates: lines.filter((line) => !FILTER.test(line) && !line.startsWith('__command:')).map(parseItem),
    files: filesOf(bits, [...filters, ...lines]),
    noSpace: Boolean(bits & Bit.noSpace),
    keepOrder: Boolean(bits & Bit.keepOrder),
  };
}

function filesOf(bits: number, fields: string[]): Files {
  const listed = (kind: string): string[] =>
    fields.flatMap((field) => (FILTER.exec(field)?.[1] === kind ? field.slice(kind.length + 2).split(',') : []));
  const [extensions, patterns] = [listed('ext').map((name) => name.replace(/^\./, '')), listed('matcher')];
  if (extensions.length + patterns.length > 0) {
    return { ...(extensions.length > 0 && { extensions }), ...(patterns.length > 0 && { patterns }) };
  }
  if (bits & Bit.directories) return { directories: true };
  return Boolean(bits & Bit.files) || !(bits & Bit.noFiles);
}
