import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './sandbox.js';

/** A copy of the built package that a test may change or remove. It becomes the `tab` on PATH. */
export function installCopy(box, name) {
  const root = join(box.root, name);
  for (const part of ['package.json', 'bin', 'dist', 'shell'])
    cpSync(join(ROOT, part), join(root, part), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'));
  rmSync(join(box.bin, 'tab'), { force: true });
  symlinkSync(join(root, 'bin/tab.js'), join(box.bin, 'tab'));
  return {
    root,
    tab: (args) => box.run(process.execPath, [join(root, 'bin/tab.js'), ...args]),
    setBuild: (id) => writeFileSync(join(root, 'dist/build-id'), `${id}\n`),
    edit: (file, change) => writeFileSync(join(root, file), change(readFileSync(join(root, file), 'utf8'))),
  };
}
