import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { corpus } from '../support/corpus.js';
import { withoutNpmRunConfig } from '../support/installing.js';
import { ROOT } from '../support/sandbox.js';
import { withLibraries } from './project.js';

export const PACKAGES = ['tabd-complete', 'tabd'];

const NOT_PACKED_FROM = /^(?:\.git|node_modules|dist|test|docs)$|\.tgz$/;

let known;

/** A fresh project into which npm has installed both tarballs, which lie there too. It is shared: never write to it. */
export function packed() {
  if (known) return known;
  const files = fs
    .readdirSync(ROOT)
    .filter((name) => !NOT_PACKED_FROM.test(name))
    .flatMap(filesUnder);
  const hash = createHash('sha256');
  for (const file of files) hash.update(file).update(fs.readFileSync(join(ROOT, file)));
  const project = join(dirname(corpus('library')), `packed-${hash.digest('hex').slice(0, 8)}`);
  if (!fs.existsSync(project)) packAndInstall(files, project);
  return (known = project);
}

export function tarball(name) {
  return join(packed(), `${name}.tgz`);
}

function filesUnder(path) {
  if (!fs.statSync(join(ROOT, path)).isDirectory()) return [path];
  return fs.readdirSync(join(ROOT, path)).flatMap((name) => filesUnder(join(path, name)));
}

/** From a copy, since a build replaces the `dist` that other tests are running. */
function packAndInstall(files, project) {
  const [staging, copy] = [`${project}.${process.pid}`, `${project}.${process.pid}.source`];
  const npm = (cwd, ...args) => execFileSync('npm', args, { cwd, env: withoutNpmRunConfig(), stdio: 'pipe' });
  try {
    for (const file of files) fs.cpSync(join(ROOT, file), join(copy, file));
    fs.symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
    npm(copy, 'run', 'pack-library');
    npm(copy, 'pack', '--ignore-scripts');
    fs.mkdirSync(staging);
    for (const name of fs.readdirSync(copy).filter((file) => file.endsWith('.tgz'))) {
      fs.renameSync(join(copy, name), join(staging, name.replace(/-\d.*/, '.tgz')));
    }
    fs.writeFileSync(join(staging, 'package.json'), '{}');
    npm(staging, 'install', '--offline', '--no-audit', '--no-fund', ...PACKAGES.map((name) => `./${name}.tgz`));
    if (!fs.existsSync(project)) fs.renameSync(staging, project);
  } finally {
    for (const directory of [staging, copy]) fs.rmSync(directory, { recursive: true, force: true });
  }
}

/** Gives the sandbox its `tab` and both libraries from the tarballs, and every framework. */
export function withPacked(box) {
  const modules = join(box.project, 'node_modules');
  fs.mkdirSync(modules, { recursive: true });
  for (const name of PACKAGES) fs.symlinkSync(join(packed(), 'node_modules', name), join(modules, name));
  for (const name of ['yargs', 'yargs17', 'cac6', 'citty1', 'commander13']) {
    fs.symlinkSync(join(corpus('library'), 'node_modules', name), join(modules, name));
  }
  const tab = join(packed(), 'node_modules/tabd/bin/tab.js');
  fs.rmSync(join(box.bin, 'tab'));
  fs.symlinkSync(tab, join(box.bin, 'tab'));
  box.tab = (args, options) => box.run(process.execPath, [tab, ...args], options);
  return withLibraries(box);
}
