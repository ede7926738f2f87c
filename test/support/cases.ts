// Runs the files in `test/cases/`, whose README has the format. It needs no test runner, so the ecosystem suite uses it too.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { corpus } from './corpus.js';
import { KEYS, SHELL_DRIVERS, Terminal } from './terminal.js';

/** A tool that outlasts a TAB has its answer ready for a later one. */
const GAVE_UP_MS = 2900;
const MAX_TABS = 5;

/** Each case with its project's `files`, once for each shell that it is typed into. */
export function readCases(name) {
  const { projects, cases } = JSON.parse(readFileSync(join(import.meta.dirname, `../cases/${name}.json`), 'utf8'));
  return cases.flatMap((one) => {
    const shells = one.becomes === undefined ? [undefined] : (one.shells ?? 'zsh bash fish').split(' ');
    const files = projects[one.project];
    return shells.map((shell) => ({
      ...one,
      shell,
      files,
      title: [one.project, shell, one.line].filter(Boolean).join(': '),
    }));
  });
}

/** Writes a case's project into the sandbox. `standIns` names smaller corpora to use: `{ popular: 'headline' }`. */
export function layOut(box, { project, files: { '@corpus': installed, ...files } }, standIns = {}) {
  for (const [name, content] of Object.entries(files)) {
    if (!String(content).startsWith('-> ')) box.write({ [name]: content });
    else link(content.slice(3), join(box.project, name));
  }
  if (installed)
    link(join(corpus(standIns[installed] ?? installed), 'node_modules'), join(box.project, 'node_modules'));
  link(box.project, join(box.home, project));
}

/** What is wrong with the product's answer to a case, in a sandbox that holds its project. Empty when it passes. */
export async function faultsOf(box, one) {
  const filled = (text) => text.replaceAll('@TOP@', box.project);
  const env = Object.fromEntries(Object.entries(one.env ?? {}).map(([name, value]) => [name, filled(value)]));
  const cwd = join(box.project, one.cwd ?? '.');
  return one.shell
    ? typedFaults(box, one, { cwd, env: { ...env, PWD: cwd } }, filled)
    : offerFaults(box, one, { cwd, env });
}

function offerFaults(box, { line, offers = [], never = [] }, options) {
  for (let tabs = 1; ; tabs++) {
    const started = performance.now();
    const offered = box.values(line.split(' '), options);
    if (performance.now() - started > GAVE_UP_MS && tabs < MAX_TABS) continue;
    return [
      ...offers.filter((value) => !offered.includes(value)).map((value) => `lacks ${value}`),
      ...never.filter((value) => offered.includes(value)).map((value) => `offers ${value}`),
    ];
  }
}

async function typedFaults(box, { shell, line, becomes, before = {}, after = {} }, options, filled) {
  const setUp = box.setUpText(shell);
  const rc = filled([SHELL_DRIVERS[shell].completionSystem, before[shell], setUp, after[shell]].join('\n'));
  const terminal = await Terminal.open(box, shell, { rc, ...options });
  const [typed, rest = ''] = line.split('|');
  const keys = typed + rest + KEYS.left.repeat(rest.length);
  const plain = (text) =>
    text
      .replace(/['"\\]/g, '')
      .replace(/ +/g, ' ')
      .trim();
  for (let tabs = 1; ; tabs++) {
    const started = performance.now();
    const got = await terminal.complete(keys);
    if (plain(got) === plain(becomes)) return [];
    const isStillWaiting = performance.now() - started > GAVE_UP_MS && plain(got) === plain(typed + rest);
    if (!isStillWaiting || tabs === MAX_TABS) return [`becomes ${got}`];
  }
}

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}
