import { basename, dirname } from 'node:path';
import { UserError } from '../base/errors.js';
import { isWindows } from '../base/windows.js';
import { carryOut, parsePlanOptions } from './carry-out.js';
import { planInstall } from './setup/plan.js';
import { ALLOW_SCRIPTS } from './setup/powershell.js';
import { detectTargets, TARGETS } from './setup/targets.js';

const POLICY_NOTE = `If PowerShell says that running scripts is disabled, its execution policy blocks the profile. Run: ${ALLOW_SCRIPTS}`;

export function run(args: string[]): Promise<number> {
  const options = parsePlanOptions('install', args);
  const targets = options.targets.length > 0 ? options.targets : detectTargets(process.env);
  if (targets.length === 0) {
    const names = TARGETS.map(({ shell }) => shell.name).join(', ');
    throw new UserError(`cannot tell which shell you use; pass --shell with one of: ${names}`);
  }
  const shells = new Intl.ListFormat('en-GB').format(targets.map(({ shell }) => shell.name));
  if (options.targets.length === 0 && !options.dryRun) console.log(`Found ${shells}. --shell chooses otherwise.\n`);

  const started = process.argv[1] ?? '';
  const plan = planInstall(targets, process.env, basename(started) === 'tab' ? dirname(started) : undefined);
  return carryOut(plan, options, () => {
    if (plan.changes.length === 0) console.log(`Nothing to change: tab is already set up for ${shells}.`);
    else console.log(`\ntab is set up for ${shells}. Open a new shell, and press TAB after your package manager.`);
    if (isWindows() && targets.some(({ shell }) => shell.name === 'powershell')) console.log(POLICY_NOTE);
  });
}
