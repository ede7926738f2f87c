import { printableLine } from '../spec/printable.js';

/** Aligned columns. Cells come from projects and tools, so control characters are taken out. */
export function table(rows: string[][], indent = ''): string {
  const cells = rows.map((row) => row.map(printableLine));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const lines = cells.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  '));
  return lines.map((line) => indent + line.trimEnd()).join('\n');
}
