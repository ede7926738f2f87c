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
  const { name, version, license, author } = JSON.parse(readFileSync(join(directory, 'package.json'), 'utf8'));
  const files = readdirSync(directory).filter((file) => LICENCE_FILE.test(file));
  if (!license && files.length === 0) throw new Error(`${name} states no licence, so it cannot be bundled`);
  const texts = files.sort().map((file) => readFileSync(join(directory, file), 'utf8').replaceAll('\r', '').trim());
  const holder = author?.name ?? author;
  const body =
    texts.length > 0 ? `\`\`\`\`text\n${texts.join('\n\n')}\n\`\`\`\`` : 'Its package holds no licence text.';
  return `## ${name} ${version}\n\nLicence: ${license ?? 'as follows'}.${holder ? ` Author: ${holder}.` : ''}\n\n${body}\n`;
}
