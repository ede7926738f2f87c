// `tabd-complete`: the files of `dist/library` under a manifest of their own.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MANIFEST, ROOT } from './shared.js';

const SHARED_FIELDS = [
  'version',
  'license',
  'author',
  'repository',
  'bugs',
  'type',
  'engines',
  'main',
  'types',
  'typesVersions',
];

const README = `# tabd-complete

Shell completion for a Node CLI, in zsh, bash, fish, nushell and PowerShell. It has no dependencies.

\`\`\`js
import { handleCompletion } from 'tabd-complete';

await handleCompletion({ name: 'my-cli', commands: [{ name: 'start', description: 'Start the server' }] });
\`\`\`

\`my-cli completion --instructions\` then tells a user how to set up their shell. There are adapters at \`/cac\`,
\`/citty\`, \`/commander\`, \`/yargs\` and \`/parse-args\`, and readers of schemas at \`/zod\`, \`/json-schema\` and \`/mcp\`.
The manual is \`docs/authors.md\` in the source of tabd.
`;

/** @type {(library: import('./shared.js').Files) => import('./shared.js').Files} */
export const smallPackage = (library) => {
  const exports = Object.entries(MANIFEST.exports).filter(([subpath]) => !subpath.includes('*'));
  const manifest = {
    name: 'tabd-complete',
    description: 'Shell completion for your CLI, with no dependencies',
    ...Object.fromEntries(SHARED_FIELDS.map((field) => [field, MANIFEST[field]])),
    sideEffects: false,
    exports: Object.fromEntries(exports),
  };
  return new Map([
    ...library,
    ['package.json', `${JSON.stringify(manifest, null, 2).replaceAll('dist/library/', '')}\n`],
    ['README.md', README],
    ['LICENSE', readFileSync(join(ROOT, 'LICENSE'), 'utf8')],
  ]);
};
