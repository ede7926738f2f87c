import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';
import { ROOT } from '../support/sandbox.js';
import { withPacked } from './packed.js';
import { addCli } from './project.js';

const INSTALLERS = {
  js: (box, source) => symlinkSync(addCli(box, 'my-cli', source, 'tabd-complete'), join(box.bin, 'my-cli')),
  json: (box, source) => box.write({ 'spec.json': source }),
  sh(box, source) {
    box.addTool('my-cli', '', { tab: { protocol: 'complete' } });
    box.write({ 'package.json': {}, 'node_modules/my-cli/cli.js': source });
    symlinkSync(join(box.project, 'node_modules/.bin/my-cli'), join(box.bin, 'my-cli'));
  },
};

/** Each block of code, with the terminal session that must follow it. */
function examplesIn(page) {
  const text = readFileSync(join(ROOT, 'docs', page), 'utf8');
  const blocks = [...text.matchAll(/^```(\w+)\n([^]*?)^```$/gm)];
  return blocks.flatMap(({ 1: language, 2: source, index }, at) => {
    const heading = [...text.slice(0, index).matchAll(/^#+ (.*)/gm)].at(-1)[1];
    const session = blocks[at + 1]?.[1] === 'console' ? blocks[at + 1][2] : '';
    return language in INSTALLERS ? [{ page, heading, language, source, session }] : [];
  });
}

test.each(['authors.md', 'protocol.md'].flatMap(examplesIn))(
  'an example under $heading in $page does what the page shows',
  ({ language, source, session }) => {
    const box = withPacked(sandbox());
    INSTALLERS[language](box, source);
    const commands = session.match(/(?<=^\$ ).*/gm);
    const replayed = commands.map((command) => {
      const { stdout, stderr } = box.run('sh', ['-c', command]);
      return `$ ${command}\n${stdout}${stderr}`;
    });
    expect(replayed.join('').replaceAll('\t\n', '\n')).toBe(session);
  },
);
