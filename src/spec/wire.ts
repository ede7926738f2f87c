import { type Answer, bareExtension, type Candidate, endsOpen, type Files } from './answer.js';
import { printable } from './printable.js';

/** The bits of a reply's last line. They are Cobra's. */
export const Directive = {
  error: 1,
  noSpace: 2,
  noFiles: 4,
  extensions: 8,
  directories: 16,
  keepOrder: 32,
} as const;

const HINT_MARK = '_activeHelp_ ';

/** `value<TAB>description` lines, then `:<directive>`. */
export function formatReply(unsafe: Answer): string {
  const { candidates, files, noSpace, keepOrder } = printable(unsafe);
  let lines = candidates.map(({ value, description = '' }) => `${value}\t${description}`);
  let bits = keepOrder ? Directive.keepOrder : 0;
  if (noSpace || (candidates.length > 0 && candidates.every(({ value }) => endsOpen(value)))) bits |= Directive.noSpace;
  if (files === false) bits |= Directive.noFiles;
  // A filter takes over the candidate lines, so it can only be sent when there are none.
  else if (files !== true && candidates.length === 0) {
    if (files.directories) {
      bits |= Directive.directories;
      lines = files.within ? [files.within] : [];
    } else if (files.extensions?.length) {
      bits |= Directive.extensions;
      lines = files.extensions;
    }
  }
  return [...lines, `:${bits}`, ''].join('\n');
}

/** The reverse of `formatReply`, unfiltered. Text that does not end in a directive is no reply. */
export function parseReply(text: string): Answer | undefined {
  const lines = text.split(/\r?\n/).filter((line) => line.trim() !== '');
  const directive = /^:(\d{1,3})$/.exec(lines.pop() ?? '');
  if (!directive) return undefined;
  const bits = Number(directive[1]);
  if (bits & Directive.error) return { candidates: [], files: true };

  const hints = lines.filter((line) => line.startsWith(HINT_MARK)).map((line) => line.slice(HINT_MARK.length));
  const items = lines.filter((line) => !line.startsWith(HINT_MARK)).map(parseItem);
  const files = filesOf(bits, items);
  return {
    candidates: typeof files === 'boolean' ? items : [],
    files,
    ...(bits & Directive.noSpace ? { noSpace: true } : {}),
    ...(bits & Directive.keepOrder ? { keepOrder: true } : {}),
    ...(hints.length > 0 ? { hints } : {}),
  };
}

export function parseItem(line: string): Candidate {
  const tab = line.indexOf('\t');
  if (tab < 0) return { value: line };
  const description = line.slice(tab + 1).trim();
  return { value: line.slice(0, tab), ...(description ? { description } : {}) };
}

function filesOf(bits: number, items: Candidate[]): Files {
  if (bits & Directive.extensions) return { extensions: items.map(({ value }) => bareExtension(value)) };
  if (bits & Directive.directories) return { directories: true, ...(items[0] ? { within: items[0].value } : {}) };
  return !(bits & Directive.noFiles);
}
