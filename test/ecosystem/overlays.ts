// Holds every overlay against its pinned tool: each command and flag that it names must still be there.
import { spawnSync } from 'node:child_process';
import { OVERLAYS } from '../../src/overlays/overlays.js';
import { findTool } from '../../src/project/bins.js';
import { faultsOf, layOut, readCases } from '../support/cases.js';
import { Sandbox } from '../support/sandbox.js';
import { PATIENT } from './patient.js';

/** Flags that people type and the pinned tool's help does not show: two hidden spellings, and env-cmd 10's. */
const NOT_IN_HELP = ['--dry', '--tags-filter', '--rc-file'];

/** Prints each fault, and resolves to whether there was none. `only` names tools. */
export async function checkOverlays(only = []) {
  const cases = readCases('values-overlays');
  const boxes = new Map();
  for (const one of cases) {
    if (boxes.has(one.project)) continue;
    const box = new Sandbox();
    boxes.set(one.project, box.write({ [`${box.home}/.config/tab/config.json`]: PATIENT }));
    layOut(box, one);
  }
  let [checked, failed] = [0, 0];
  try {
    for (const [overlay, names] of commandsByOverlay()) {
      // Variables alone name nothing that could go.
      if (!overlay.options && !overlay.commands && !overlay.positionals) continue;
      // Such as `bun test`, which the suite itself holds against the real program.
      if (names[0].includes(' ')) continue;
      if (only.length > 0 && !names.some((name) => only.includes(name))) continue;
      const own = cases.filter(({ line }) => names.includes(line.split(' ')[1]));
      const faults = own[0] ? namesGone(overlay, own[0], boxes.get(own[0].project)) : ['it has no case'];
      for (const one of own) {
        faults.push(...(await faultsOf(boxes.get(one.project), one)).map((fault) => `"${one.line}" ${fault}`));
      }
      console.log(`${names[0].padEnd(15)} ${faults.join('; ') || 'ok'}`);
      checked++;
      if (faults.length > 0) failed++;
    }
  } finally {
    for (const box of boxes.values()) box.dispose();
  }
  console.log(`\noverlays: ${checked - failed} of ${checked} hold against their pinned tools`);
  return failed === 0;
}

function commandsByOverlay() {
  const names = new Map();
  for (const [name, overlay] of OVERLAYS) names.set(overlay, [...(names.get(overlay) ?? []), name]);
  return names;
}

/** An overlay offers no flag of its own, and no command but those it calls unlisted. So what is offered is the tool's. */
function namesGone(overlay, { line }, box) {
  const name = line.split(' ')[1];
  const pages = new Map();
  const offered = (...words) => {
    const key = words.join(' ');
    if (!pages.has(key)) pages.set(key, box.values(['pnpm', name, ...words]));
    return pages.get(key).map((value) => value.replace(/=$/, ''));
  };

  /** A global option need only belong to one of the commands below. */
  function hasOption(path, option, levels) {
    const flags = [...offered(...path, '-'), ...offered(...path, '--')];
    const shown = NOT_IN_HELP.includes(option.names[0]) ? [] : option.names.filter((one) => !NOT_IN_HELP.includes(one));
    if (shown.every((flag) => flags.includes(flag))) return true;
    const commands = option.global && levels > 0 ? offered(...path, '').filter((word) => /^[a-z-]+$/.test(word)) : [];
    return commands.some((command) => hasOption([...path, command], option, levels - 1));
  }

  function faultsAt(path, { options = [], commands = [] }) {
    const gone = options.filter((option) => !hasOption(path, option, path.length > 0 ? 2 : 1));
    return [
      ...gone.map(({ names }) => `${[...path, names.join('/')].join(' ')} is gone`),
      ...commands.flatMap((command) => {
        const isThere = command.unlisted
          ? isInCode(command.name, findTool(name, box.project))
          : offered(...path, '').includes(command.name);
        return isThere ? faultsAt([...path, command.name], command) : [`${[...path, command.name].join(' ')} is gone`];
      }),
    ];
  }

  return faultsAt([], overlay);
}

/** No help lists the command, so its name is looked for in the tool's own files. */
function isInCode(name, { owner }) {
  return spawnSync('grep', ['-rqE', '--include=*js', `["'\` ]${name}["'\` ]`, owner.directory]).status === 0;
}
