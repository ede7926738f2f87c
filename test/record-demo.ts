// `npm run demo`: types into a real zsh, and writes what its screen showed as the README's animation.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpus } from './support/corpus.js';
import { ROOT, Sandbox } from './support/sandbox.js';
import { KEYS, PROMPT, Terminal } from './support/terminal.js';

// No menu here shows another project's prose, which is not ours to commit.
const SCENES = [
  ['Your scripts', 'pnpm run \t'],
  ['A flag of the tool behind a script, and its values from your .env files', 'pnpm dev --mod\t\t'],
  ['A test file by any word of its path, and a test by its name', 'pnpm test bill\t-t ro\t'],
  ['A workspace package, and its own scripts', 'pnpm -F @acme/w\trun \t'],
];
const PAUSE_MS = { key: 70, beforeTab: 600, afterTab: 900, afterScene: 1600 };
const [COLUMNS, ROWS, CELL_WIDTH, ROW_HEIGHT, MARGIN] = [84, 8, 9, 21, 16];

const box = new Sandbox().write({
  'package.json': { scripts: { dev: 'vite', test: 'vitest run', lint: 'eslint .' } },
  '.env.staging': '',
  'src/billing/invoice.test.ts': "test('rounds the total', () => {});",
  'pnpm-workspace.yaml': 'packages: [apps/*]',
  'apps/web/package.json': { name: '@acme/web', scripts: { build: 'vite build', preview: 'vite preview' } },
});
for (const name of ['vite', 'vitest']) box.linkTool(name, join(corpus('headline'), 'node_modules/.bin', name));

async function record() {
  const terminal = await Terminal.open(box, 'zsh', { columns: COLUMNS });
  const frames = [];
  for (const [caption, keys] of SCENES) {
    await terminal.reset();
    for (const [at, key] of [...keys].entries()) {
      terminal.type(key);
      // The key that reports the line also tells zsh that a second TAB is no repeat of the first.
      await terminal.line();
      const isTab = key === KEYS.tab;
      const pause = isTab ? 'afterTab' : keys[at + 1] === KEYS.tab ? 'beforeTab' : 'key';
      const { cursorX, cursorY } = terminal.emulator.buffer.active;
      frames.push({
        caption,
        isTab,
        rows: terminal.screen().split('\n'),
        cursor: [cursorX, cursorY],
        ms: PAUSE_MS[pause],
      });
    }
    frames.at(-1).ms += PAUSE_MS.afterScene;
  }
  return frames;
}

/** The frames lie side by side, and the strip jumps from each to the next. Without animation, one of them stays. */
function toSvg(frames) {
  const [width, height] = [COLUMNS * CELL_WIDTH + 2 * MARGIN, (ROWS + 1) * ROW_HEIGHT + 2 * MARGIN];
  const text = (content, row, kind = '') => {
    const escaped = content.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll(' ', '\u00a0');
    return `<text y="${(row + 1) * ROW_HEIGHT}" textLength="${content.length * CELL_WIDTH}" class="${kind}">${escaped}</text>`;
  };
  const drawn = frames.map(({ caption, isTab, rows, cursor: [x, y] }, at) => {
    const lines = rows
      .slice(0, ROWS)
      .map((row, index) => row && text(row, index + 1, row.startsWith(PROMPT) ? 'line' : ''));
    const cursor = `<rect x="${x * CELL_WIDTH}" y="${(y + 1) * ROW_HEIGHT + 5}" width="2" height="${ROW_HEIGHT}" fill="#7ee787"/>`;
    const heading = text(`# ${caption}${isTab ? '  [TAB]' : ''}`, 0, 'caption');
    return `<g transform="translate(${at * width + MARGIN} ${MARGIN / 2})">${heading}${lines.join('')}${cursor}</g>`;
  });
  const total = frames.reduce((sum, { ms }) => sum + ms, 0);
  let elapsed = 0;
  const steps = frames.map(
    ({ ms }, at) => `${((((elapsed += ms) - ms) / total) * 100).toFixed(2)}%{transform:translateX(${-at * width}px)}`,
  );
  const still = frames.findLastIndex(({ caption }) => caption === SCENES[1][0]);
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}">
<style>text{font:15px Menlo,Consolas,'DejaVu Sans Mono',monospace;fill:#adbac7}.line{fill:#fff}.caption{fill:#7ee787}
#strip{animation:play ${total}ms step-end infinite}@keyframes play{${steps.join('')}}</style>
<rect width="${width}" height="${height}" rx="8" fill="#161b22"/>
<g id="strip" transform="translate(${-still * width})">\n${drawn.join('\n')}\n</g>\n</svg>\n`;
}

try {
  writeFileSync(join(ROOT, 'docs/demo.svg'), toSvg(await record()));
} finally {
  box.dispose();
}
