import { join } from 'node:path';
import { execaNode } from 'execa';
import build from './build.js';
import { installCondaPrograms } from './conda.js';
import { INSTALLED_BY_BUN, isInstalled } from './corpus.js';
import { INSTALLERS, isInstalledBy } from './installers.js';
import { killOrphanedDaemons } from './processes.js';
import { ROOT, TAB } from './sandbox.js';
import { makeZshDumps } from './zsh-dump.js';

const install = (...args) =>
  execaNode(join(import.meta.dirname, 'install-one.ts'), args, { cwd: ROOT, nodeOptions: ['--import', 'tsx'] });

async function installCorpus(name) {
  if (!isInstalled(name)) await install(name);
}

async function installAll() {
  await installCorpus('managers');
  const waiting = Object.keys(INSTALLERS).filter((installer) => !isInstalledBy(installer, 'small'));
  const takeTurns = async () => {
    while (waiting.length > 0) await install('small', waiting.shift());
  };
  await Promise.all([...INSTALLED_BY_BUN.map(installCorpus), takeTurns(), takeTurns()]);
}

export default async function setup() {
  build();
  await installAll();
  installCondaPrograms();
  makeZshDumps();
  return () => killOrphanedDaemons(TAB);
}
