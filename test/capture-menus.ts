// `npm run menus`: types into real shells and writes what they show into the README.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpus } from './support/corpus.js';
import { ROOT, Sandbox } from './support/sandbox.js';
import { PROMPT, Terminal } from './support/terminal.js';

// None of these shows another project's prose, which is not ours to commit.
const MENUS = [
  ['zsh', "through a script to Vite: the modes of this project's .env files", 'pnpm dev --mode ', 'staging'],
  ['fish', 'the projects in vitest.config.ts', 'pnpm vitest --project ', 'unit'],
  ['bash', 'the scripts of one workspace package', 'pnpm -F @acme/web run ', 'vite build'],
];

const box = new Sandbox().write({
  'package.json': { scripts: { dev: 'vite --host' } },
  '.env.staging': '',
  'vitest.config.ts':
    "export default { test: { projects: [{ test: { name: 'unit' } }, { test: { name: 'browser' } }] } };",
  'pnpm-workspace.yaml': 'packages: [apps/*]',
  'apps/web/package.json': { name: '@acme/web', scripts: { compile: 'vite build', test: 'vitest run' } },
});
for (const name of ['vite', 'vitest']) box.linkTool(name, join(corpus('headline'), 'node_modules/.bin', name));

const sections = [];
try {
  for (const [shell, title, keys, expected] of MENUS) {
    const terminal = await Terminal.open(box, shell, { columns: 90 });
    const rows = (await terminal.menu(keys, expected)).split('\n').filter((row) => row && !row.startsWith(PROMPT));
    sections.push([`# ${shell}: ${title}`, `$ ${keys}<TAB>`, ...rows].join('\n'));
  }
} finally {
  box.dispose();
}

const readme = join(ROOT, 'README.md');
const block = `<!-- menus -->\n\n\`\`\`text\n${sections.join('\n\n')}\n\`\`\`\n\n<!-- /menus -->`;
writeFileSync(
  readme,
  readFileSync(readme, 'utf8').replace(/<!-- menus -->[^]*<!-- \/menus -->/, () => block),
);
