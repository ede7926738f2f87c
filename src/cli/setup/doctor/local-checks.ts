import { execaSync } from 'execa';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Environment } from '../../../base/context.js';
import { entriesOf, realPathOf } from '../../../base/directories.js';
import { messageOf } from '../../../base/errors.js';
import { isInNodeVersion, PACKAGE_ROOT, TAB_BIN } from '../../../base/installation.js';
import { statOf } from '../../../base/stamp.js';
import { writeObstacle } from '../../../base/user-file.js';
import { isWindows } from '../../../base/windows.js';
import { cacheDirectory, configDirectory } from '../../../base/xdg.js';
import { configPath, loadSettings } from '../../../config/load.js';
import { findToolOnPath, pathDirectories } from '../../../project/bins.js';
import { modulesOfEntry } from '../../../project/owners.js';
import { binsWithoutPackage, manifestProblems } from '../../../project/problems.js';
import { readSpecFile } from '../../../spec-file/read.js';
import { type Diagnosis, fail, pass, warn } from './finding.js';
import { fixes } from './fixes.js';

const NAMESAKE = '@bomb.sh/tab';
const REMOVE_NAMESAKE = `npm uninstall --global ${NAMESAKE}`;
const MOVE_OUT_OF_NODE = "npm uninstall --global tabd, then ./install.sh in tab's checkout";

export function checkNode(running: string = process.versions.node): Diagnosis {
  const { engines } = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as {
    engines: { node: string };
  };
  const least = engines.node.replace('>=', '');
  if (running.localeCompare(least, 'en', { numeric: true }) >= 0) return pass(`Node ${running}.`);
  return fail(`Node ${running} is older than ${least}.`, `Install Node ${least} or later, then run: tab install`);
}

export function checkPath(env: Environment, started: string): Diagnosis {
  const found = findToolOnPath('tab', env);
  // On Windows we are always started by our script's name, and npm keeps the shim beside its global node_modules.
  const npmShim = join(PACKAGE_ROOT, '../../tab.cmd');
  const shim = isWindows() && statOf(npmShim) ? npmShim : started;
  const fix = shim.endsWith('.js') ? fixes().linkTab() : fixes().addToPath(dirname(shim));
  if (!found) return fail('There is no tab on PATH.', fix);
  const namesake = pathDirectories(env)
    .map((directory) => findToolOnPath('tab', { PATH: directory }))
    .find((tool) => tool?.owner?.name === NAMESAKE && !modulesOfEntry(tool.path));
  if (namesake?.path === found.path)
    return fail(
      `The tab on PATH is that of ${NAMESAKE}, ${found.path}, so your tab commands do not reach this one.`,
      REMOVE_NAMESAKE,
    );
  if (namesake)
    return warn(`${NAMESAKE} has a command called tab too, ${namesake.path}, later on PATH.`, REMOVE_NAMESAKE);
  const ours = isInNodeVersion(PACKAGE_ROOT)
    ? warn(`tab is ${found.path}, which goes when that version of Node is removed.`, MOVE_OUT_OF_NODE)
    : pass(`tab is ${found.path}.`);
  if (found.target === realPathOf(TAB_BIN)) return ours;
  // It may be a version manager's shim for us.
  const root = execaSync(found.path, ['__root'], { env, reject: false, timeout: 10_000 }).stdout?.trim();
  if (root === PACKAGE_ROOT) return ours;
  if (root && statOf(join(root, 'shell/tab.zsh'))) return warn(`Shells use another copy of tab, in ${root}.`, fix);
  return fail(`The tab on PATH is another program, ${found.path}.`, fix);
}

export async function checkConfigFiles(env: Environment): Promise<Diagnosis> {
  const path = configPath(env);
  const { problems } = await loadSettings(env);
  if (problems.length > 0) return fail(problems.join(' '), fixes().edit([path]));

  const specs = join(configDirectory(env), 'specs');
  for (const { name } of entriesOf(specs).filter((entry) => entry.name.endsWith('.json'))) {
    const problem = await readSpecFile(join(specs, name)).then(() => undefined, messageOf);
    if (problem) return fail(problem, fixes().edit([join(specs, name)]));
  }
  return pass(statOf(path) ? `${path} is valid.` : 'There is no config file, so the defaults hold.');
}

export function checkCache(env: Environment): Diagnosis {
  const directory = cacheDirectory(env);
  const stats = statOf(directory);
  if (stats && !stats.isDirectory()) return fail(`${directory} is not a directory.`, fixes().remove(directory));
  const sample = join(directory, 'tools', `doctor.${process.pid}`);
  if (writeObstacle(sample)) {
    const fix = stats ? fixes().makeWritable(directory) : 'Set XDG_CACHE_HOME to a directory that you can write to.';
    return fail(`${directory} cannot be written to, so tools are asked again after each restart.`, fix);
  }
  if (!statOf(dirname(sample))) return pass(`${directory} is empty.`);
  try {
    writeFileSync(sample, 'sample');
    rmSync(sample);
  } catch (error) {
    return fail(`${directory} cannot be written to: ${messageOf(error)}.`, 'tab cache clear');
  }
  return pass(`${directory} can be written to.`);
}

export async function checkManifests(cwd: string): Promise<Diagnosis> {
  const problems = await manifestProblems(cwd);
  if (problems.length === 0) return checkBins(cwd);
  const files = problems.map(({ file }) => file);
  return fail(problems.map(({ file, cause }) => `${file}: ${cause}.`).join(' '), fixes().edit(files));
}

async function checkBins(cwd: string): Promise<Diagnosis> {
  const bins = await binsWithoutPackage(cwd);
  if (bins.length === 0) return pass('No manifest here is broken.');
  return warn(
    'The package of these bins cannot be told, so they get no completion from its files and count as denied ' +
      `whenever any installed package is: ${bins.join(', ')}.`,
    'Install again with your package manager.',
  );
}
