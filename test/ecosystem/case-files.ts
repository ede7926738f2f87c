import { faultsOf, layOut, readCases } from '../support/cases.js';
import { Sandbox } from '../support/sandbox.js';

export const CASE_FILES = [
  'managers',
  'shells',
  'tools',
  'values',
  'packages',
  'insertion',
  'secrets',
  'project',
  'bare',
  'help',
  'dependencies',
];

/** Runs `test/cases/<name>.json` with the corpora that it names, where CI uses smaller ones or skips the case. */
export async function runCaseFile(name) {
  const cases = readCases(name);
  let passed = 0;
  for (const project of new Set(cases.map((one) => one.project))) {
    const own = cases.filter((one) => one.project === project);
    // One sandbox for a project, since what an earlier TAB did to a tool's standing is part of some cases.
    const box = new Sandbox();
    try {
      layOut(box, own[0]);
      for (const one of own) {
        const faults = await faultsOf(box, one);
        if (faults.length === 0) passed++;
        else console.log(`FAILED ${one.title}: ${faults.join(', ')}`);
      }
    } finally {
      box.dispose();
    }
  }
  console.log(`${name}-cases: ${passed} of ${cases.length} pass`);
  return passed === cases.length;
}
