import { basename, dirname, join, resolve } from 'node:path';
import type { Environment } from '../../base/context.js';
import { entriesOf, realPathOf, upwardFrom } from '../../base/directories.js';
import { cachedByStamp, statOf } from '../../base/stamp.js';
import { homeDirectory } from '../../base/xdg.js';
import { fieldsOf, parseJsonFile, textOf } from '../data-file.js';
import type { Tool } from '../tool.js';
import { mise } from './mise.js';
import {
  loadToml,
  pinInPlainFile,
  pinInVariable,
  pinsFrom,
  pinsInNodeFiles,
  pinsInToolVersions,
  textAt,
} from './pin-files.js';
import type { Pin, PinQuestion, VersionManager } from './version-manager.js';

const MAX_EXTENDS = 10;

const asdf: VersionManager = {
  name: 'asdf',
  installsOf: ({ program, root }) => join(root, 'installs', asdfName(program)),
  readPins({ program, cwd, env }) {
    const home = homeDirectory(env);
    const name = env.ASDF_TOOL_VERSIONS_FILENAME ?? env.ASDF_DEFAULT_TOOL_VERSIONS_FILENAME ?? '.tool-versions';
    const settings = textAt(env.ASDF_CONFIG_FILE ?? join(home, '.asdfrc'));
    const readsNodeFiles = /^[ \t]*legacy_version_file *= *yes/m.test(settings);
    const inFiles = [...upwardFrom(cwd), home].flatMap((directory) => [
      ...pinsInToolVersions(join(directory, name), program),
      ...(readsNodeFiles ? pinsInNodeFiles(directory, program) : []),
    ]);
    return [...pinInVariable(`ASDF_${asdfName(program).toUpperCase()}_VERSION`, env), ...inFiles];
  },
};

const volta: VersionManager = {
  name: 'volta',
  installsOf: ({ program, root }) => join(root, 'tools/image', program),
  readPins({ program, cwd, root }) {
    const pinned = [...upwardFrom(cwd)].flatMap((directory) => pinnedByVolta(join(directory, 'package.json'), program));
    const file = join(root, 'tools/user/platform.json');
    const defaults = readJson(file)?.fields ?? {};
    const { runtime, npm } = fieldsOf(defaults.node);
    return [...pinned, ...pinsFrom(file, { ...defaults, node: runtime, npm }[program])];
  },
};

const nodenv: VersionManager = {
  name: 'nodenv',
  installsOf: ({ root }) => join(root, 'versions'),
  readPins({ program, cwd, env, root }) {
    if (program !== 'node') return [];
    const files = [...upwardFrom(cwd)].map((directory) => join(directory, '.node-version'));
    return [...pinInVariable('NODENV_VERSION', env), ...[...files, join(root, 'version')].flatMap(pinInPlainFile)];
  },
};

const proto: VersionManager = {
  name: 'proto',
  installsOf: ({ program, root }) => join(root, 'tools', program),
  async readPins({ program, cwd, env, root }) {
    const pins = pinInVariable(`PROTO_${program.toUpperCase()}_VERSION`, env);
    for (const directory of [...upwardFrom(cwd), root]) {
      const file = join(directory, '.prototools');
      pins.push(...pinsFrom(file, (await loadToml(file))[program]), ...pinsInNodeFiles(directory, program));
    }
    return pins;
  },
};

const VERSION_MANAGERS = [asdf, mise, volta, nodenv, proto];
const SHIM_DIRECTORY = /[/\\](?:shims|\.?volta[/\\]bin)$/i;

/** What a version manager would start for a shim. */
export interface ShimChoice {
  manager: string;
  pins: Pin[];
  /** The directory of the installed version that a pin means, if there is one. */
  installed(pin: Pin): string | undefined;
}

/** Goes by where the program lies. pnpm keeps its shims among real programs, each with a file beside it. */
export function isShim({ name, path }: Tool): boolean {
  const directory = dirname(path);
  return SHIM_DIRECTORY.test(directory) || statOf(join(directory, `.pnpm-shim-v1-${name}-target`)) !== undefined;
}

/** Read from the manager's settings, since running a shim may download. `undefined` if it is no shim that we know. */
export async function readShimChoice(shim: Tool, cwd: string, env: Environment): Promise<ShimChoice | undefined> {
  const question = { program: shim.name, cwd, env, root: dirname(dirname(shim.path)) };
  for (const manager of managersBehind(shim, question)) {
    const pins = await manager.readPins(question);
    if (pins.length > 0)
      return {
        manager: manager.name,
        pins,
        installed: ({ version }) => installedVersion(manager.installsOf(question), version),
      };
  }
  return undefined;
}

/** By name, or by the layout around the shim. Where neither tells, any of them may have made a folder of shims. */
function managersBehind(shim: Tool, question: PinQuestion): VersionManager[] {
  const names = `${basename(question.root)} ${basename(shim.target)}`.toLowerCase();
  const hasNodes = (manager: VersionManager): unknown =>
    statOf(manager.installsOf({ ...question, program: 'node', env: {} }));
  const known = VERSION_MANAGERS.find(({ name }) => names.includes(name)) ?? VERSION_MANAGERS.find(hasNodes);
  return known ? [known] : SHIM_DIRECTORY.test(dirname(shim.path)) ? VERSION_MANAGERS : [];
}

/** `22` means the newest 22 that is installed. A project's file can only pick among these, and never name a path. */
function installedVersion(installs: string, wanted: string): string | undefined {
  const version = wanted.replace(/^(?:prefix:|[v~^=](?=\d))|\/\*$/g, '').replace('lts/', 'lts-');
  const newestFirst = entriesOf(installs)
    .map(({ name }) => name)
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  const name =
    newestFirst.find((one) => one === version) ??
    newestFirst.find((one) => (version === 'latest' ? /^\d/.test(one) : one.startsWith(`${version}.`)));
  return name && realPathOf(join(installs, name));
}

function asdfName(program: string): string {
  return program === 'node' ? 'nodejs' : program;
}

const readJson = cachedByStamp(parseJsonFile);

function pinnedByVolta(manifest: string, program: string, depth = 0): Pin[] {
  const pins = fieldsOf(readJson(manifest)?.fields.volta);
  const base = depth < MAX_EXTENDS ? textOf(pins.extends) : undefined;
  return [
    ...pinsFrom(manifest, pins[program]),
    ...(base ? pinnedByVolta(resolve(dirname(manifest), base), program, depth + 1) : []),
  ];
}
