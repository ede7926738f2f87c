import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fingerprint, SOURCES } from './corpus.js';
import { installingEnvironment, INSTALLS } from './installing.js';
import { commandsOf } from './managers.js';

// Only esbuild's install script is let run. It puts the native program in its bin's place, which changes the shim.
const npm = (release) => ({ release, launcher: 'npm', fields: { allowScripts: { esbuild: true } } });
const pnpm = (release) => ({
  release,
  launcher: 'pnpm',
  files: { 'pnpm-workspace.yaml': 'allowBuilds: {esbuild: true}\nstrictDepBuilds: false\nminimumReleaseAge: 0\n' },
});
const yarn = (linker) => ({
  release: 'yarn4',
  launcher: 'yarn',
  // Under Plug'n'Play workerd's script copies its program into the project, which Wrangler would else do when it starts.
  fields: { dependenciesMeta: { workerd: { built: true } } },
  files: { 'yarn.lock': '', '.yarnrc.yml': `nodeLinker: ${linker}\nenableScripts: false\nnpmMinimalAgeGate: 0\n` },
});
const bun = (linker) => ({
  release: 'bun',
  launcher: 'bun',
  args: ['--linker', linker],
  fields: { trustedDependencies: ['esbuild'] },
});

/** Every way of installing a project that the tests try. */
export const INSTALLERS = {
  npm11: npm('npm11'),
  npm12: npm('npm12'),
  pnpm10: pnpm('pnpm10'),
  pnpm11: pnpm('pnpm11'),
  pnpm12: pnpm('pnpm12'),
  yarn1: { release: 'yarn1', launcher: 'yarn', args: ['--ignore-scripts', '--ignore-engines'] },
  'yarn4-pnp': yarn('pnp'),
  'yarn4-pnpm': yarn('pnpm'),
  'yarn4-node-modules': yarn('node-modules'),
  'bun-hoisted': bun('hoisted'),
  'bun-isolated': bun('isolated'),
};

/** The project that `installer` makes of `test/corpus/<name>`. It is shared between runs: never write to it. */
export function installedBy(installer, name) {
  const source = join(SOURCES, name);
  const project = placeOf(installer, name);
  // Shims and package maps hold paths, so an install cannot be made elsewhere and moved here.
  if (existsSync(`${project}.done`)) return project;
  whileLocked(`${project}.lock`, () => {
    if (existsSync(`${project}.done`)) return;
    rmSync(project, { recursive: true, force: true });
    cpSync(source, project, { recursive: true });
    install(INSTALLERS[installer], project);
    writeFileSync(`${project}.done`, '');
  });
  return project;
}

export function isInstalledBy(installer, name) {
  return existsSync(`${placeOf(installer, name)}.done`);
}

function placeOf(installer, name) {
  const [project, managers] = [name, 'managers'].map((one) => fingerprint(join(SOURCES, one)));
  return join(INSTALLS, `${name}-${installer}-${project}-${managers}`);
}

/** Two runs at once would empty each other's directory. The lock is a link that names its holder's process. */
function whileLocked(lock, work) {
  for (;;) {
    try {
      symlinkSync(String(process.pid), lock);
      break;
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
      execFileSync('sh', ['-c', 'while kill -0 "$(readlink "$0")"; do sleep 1; done 2>/dev/null; rm -f "$0"', lock]);
    }
  }
  try {
    work();
  } finally {
    rmSync(lock, { force: true });
  }
}

function install({ release, launcher, args = [], fields = {}, files = {} }, project) {
  const manifest = { ...JSON.parse(readFileSync(join(project, 'package.json'), 'utf8')), ...fields };
  for (const [file, text] of Object.entries({ ...files, 'package.json': JSON.stringify(manifest) })) {
    writeFileSync(join(project, file), text);
  }
  const bin = `${project}.bin`;
  rmSync(bin, { recursive: true, force: true });
  mkdirSync(bin);
  for (const [command, file] of Object.entries(commandsOf([release]))) symlinkSync(file, join(bin, command));
  const env = { ...installingEnvironment(), PATH: `${bin}:${process.env.PATH}` };
  execFileSync(join(bin, launcher), ['install', ...args], { cwd: project, env, encoding: 'utf8', stdio: 'pipe' });
}
