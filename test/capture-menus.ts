// `npm run menus`: types into real shells and writes what they show into the README.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpus } from './support/corpus.js';
import { ROOT, Sandbox } from './support/sandbox.js';
import { PROMPT, Terminal } from './support/terminal.js';

// None of these shows another project's prose, which is not ours to commit.
const MENUS = [
  ['zsh', 'scripts, tools and commands', 'pnpm s', 'store'],
  ['bash', 'the scripts of one workspace package', 'pnpm -F @acme/web run ', 'vite build'],
  ['fish', "through a script to Vite, and values from Vite's help", 'pnpm dev --logLevel ', 'silent'],
];

const box = new Sandbox().write({
  'package.json': { scripts: { dev: 'vite --host', serve: 'vite preview', 'styles:check': 'stylelint src' } },
  'pnpm-workspace.yaml': 'packages: [apps/*]',
  'apps/web/package.json': { name: '@acme/web', scripts: { compile: 'vite build', test: 'vitest run' } },
});
box.addTool('ship', '', { description: 'Deploy the app' });
box.linkTool('vite', join(corpus('headline'), 'node_modules/.bin/vite'));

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
