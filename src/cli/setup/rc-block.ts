/**
 * The one marked block in an rc file. Its first line records what else the install did to the file, so that the
 * uninstall can undo that too. These marks are in users' files, so every later release must read them.
 */
const MADE_FILE = ' (made this file)';
const ADDED_NEWLINE = ' (added a newline before this line)';

interface Block {
  start: number;
  end: number;
  remark: string;
}

export class UnpairedMark extends Error {}

export function hasMarks(text: string): boolean {
  return text.includes('# >>> tab for ');
}

/** Throws for a mark without its partner, since nobody can then tell which lines are the user's. */
function findBlocks(text: string, shell: string): Block[] {
  const marks = new RegExp(`^[ \\t]*# (?:>>> tab for ${shell} >>>(.*)|<<< tab for ${shell} <<<.*)\\r?\\n?`, 'gm');
  const blocks: Block[] = [];
  let open: Omit<Block, 'end'> | undefined;
  for (const { 0: line, 1: remark, index } of text.matchAll(marks)) {
    if ((remark === undefined) === (open === undefined)) throw unpaired(text, open?.start ?? index);
    if (open) blocks.push({ ...open, end: index + line.length });
    open = remark === undefined ? undefined : { start: index, remark };
  }
  if (open) throw unpaired(text, open.start);
  return blocks;
}

/** `text` is `undefined` for a file that does not exist. A block that is there stays where the user has put it. */
export function withBlock(text: string | undefined, shell: string, lines: string[]): string {
  const block = (remark: string): string =>
    [`# >>> tab for ${shell} >>>${remark}`, ...lines, `# <<< tab for ${shell} <<<`, ''].join('\n');
  if (text === undefined) return block(MADE_FILE);
  const [found] = findBlocks(text, shell);
  if (found) return text.slice(0, found.start) + block(found.remark) + text.slice(found.end);
  return text === '' || text.endsWith('\n') ? text + block('') : `${text}\n${block(ADDED_NEWLINE)}`;
}

/** Gives `undefined` when the install made the file and nothing else has been put in it. */
export function withoutBlocks(text: string, shell: string): string | undefined {
  const blocks = findBlocks(text, shell);
  const rest = blocks.reduceRight((kept, { start, end, remark }) => {
    const [before, after] = [kept.slice(0, start), kept.slice(end)];
    return remark === ADDED_NEWLINE && after === '' ? before.replace(/\n$/, '') : before + after;
  }, text);
  return rest === '' && blocks[0]?.remark === MADE_FILE ? undefined : rest;
}

export function lineNumberAt(text: string, index: number): number {
  return text.slice(0, index).split('\n').length;
}

function unpaired(text: string, index: number): UnpairedMark {
  return new UnpairedMark(`has one of tab's marks without the other, at line ${lineNumberAt(text, index)}`);
}
