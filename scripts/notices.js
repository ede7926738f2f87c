import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './shared.js';

const LICENCE_FILE = /^(?:licen[cs]e|copying|notice)\b/i;

/** @type {(metafile: import('esbuild').Metafile) => string[]} The directories of the packages that left code in it. */
export const bundledPackages = ({ outputs }) => {
  const inputs = Object.values(outputs).flatMap((output) => Object.entries(output.inputs));
  const directories = inputs
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  return [...new Set(directories)];
};

/** @type {(directories: string[]) => string} */
export const noticesFor = (directories) => {
  const notices = [...new Set(directories.map((directory) => noticeOf(join(ROOT, directory))))].sort();
  return `# Third-party notices\n\nThe \`tab\` command bundles the packages below. The library bundles none.\n\n${notices.join('\n')}`;
};

/** @param {string} directory */
function noticeOf(directory) {
  const { name, version, license, author, repository } = JSON.parse(
    readFileSync(join(directory, 'package.json'), 'utf8'),
  );
  const files = readdirSync(directory).filter((file) => LICENCE_FILE.test(file));
  if (!license && files.length === 0) throw new Error(`${name} states no licence, so it cannot be bundled`);
  const texts = files.sort().map((file) => readFileSync(join(directory, file), 'utf8').replaceAll('\r', '').trim());
  const facts = { Licence: license, Author: author?.name ?? author, Source: repository?.url ?? repository };
  const list = Object.entries(facts).flatMap(([label, fact]) => (fact ? `- ${label}: ${fact}\n` : []));
  const body =
    texts.length > 0
      ? `\`\`\`\`text\n${texts.join('\n\n')}\n\`\`\`\``
      : `Its package holds no licence file. The terms are at https://spdx.org/licenses/${license}.html`;
  return `## ${name} ${version}\n\n${list.join('')}\n${body}\n`;
}
