// Runs real tools through the built product: `npm run ecosystem [-- --installer <name>] [--node24]
// [--confinement Landlock|nothing] [--patient] [<suite or tool>...]`.
import { parseArgs } from 'node:util';
import { INSTALLERS } from '../support/installers.js';
import { CASE_FILES, runCaseFile } from './case-files.js';
import { casesOf } from './cases.js';
import { CORPORA, runCorpus } from './corpora.js';
import { checkOverlays } from './overlays.js';

/** The others take gigabytes to install. */
const BY_DEFAULT = ['popular', 'protocols'];

const { values, positionals } = parseArgs({
  options: {
    installer: { type: 'string' },
    node24: { type: 'boolean' },
    confinement: { type: 'string' },
    patient: { type: 'boolean' },
  },
  allowPositionals: true,
});
const { installer } = values;
if (installer !== undefined && !Object.hasOwn(INSTALLERS, installer)) {
  refuse(`No installer is named ${installer}. The installers: ${Object.keys(INSTALLERS).join(', ')}.`);
}
// The protocols' fixtures are packages of an npm workspace.
const named = positionals.length > 0 ? positionals : installer ? ['popular'] : BY_DEFAULT;
const all = CORPORA.flatMap((name) => casesOf(name).map((one) => ({ ...one, names: [name, one.words[0]] })));
const suites = {
  ...Object.fromEntries(CASE_FILES.map((name) => [`${name}-cases`, () => runCaseFile(name)])),
  overlays: () => checkOverlays(),
};
const unknown = named.filter((name) => !Object.hasOwn(suites, name) && !all.some(({ names }) => names.includes(name)));
if (unknown.length > 0) {
  const known = [...CORPORA, ...Object.keys(suites)].join(', ');
  refuse(`No suite or tool is named ${unknown.join(' or ')}. The suites: ${known}.`);
}

const selected = all.filter(({ names }) => names.some((name) => named.includes(name)));
for (const name of CORPORA) {
  const cases = selected.filter(({ names }) => names[0] === name);
  if (cases.length > 0 && !runCorpus(name, cases, values)) process.exitCode = 1;
}
for (const [name, run] of Object.entries(suites)) {
  if (named.includes(name) && !(await run())) process.exitCode = 1;
}

function refuse(message) {
  console.error(message);
  process.exit(2);
}
