import { UserError } from '../base/errors.js';
import { parseArguments } from './arguments.js';
import { refuseExtra } from './choices.js';
import { colors } from './colors.js';
import { diffOf } from './setup/diff.js';
import type { Change, SetupPlan } from './setup/draft.js';
import { applyPlan } from './setup/plan.js';
import type { Target } from './setup/targets.js';
import { checkedTarget } from './shell-choice.js';

/** The options that `tab install` and `tab uninstall` share. */
export interface PlanOptions {
  /** Empty when `--shell` is not given. */
  targets: Target[];
  yes: boolean;
  dryRun: boolean;
}

const DECLINED = 1;
const INTERRUPTED = 130;

export function parsePlanOptions(command: string, args: string[]): PlanOptions {
  const { values, positionals } = parseArguments(command, args, {
    shell: { type: 'string', multiple: true },
    yes: { type: 'boolean', short: 'y' },
    'dry-run': { type: 'boolean' },
  });
  refuseExtra(positionals);
  const names = (values.shell ?? []).flatMap((list) => list.split(','));
  return { targets: [...new Set(names.map(checkedTarget))], yes: !!values.yes, dryRun: !!values['dry-run'] };
}

/** Shows the plan, asks, and applies that same plan. `finish` runs once all of it is done. Gives the exit code. */
export async function carryOut(
  plan: SetupPlan,
  options: PlanOptions,
  finish: () => Promise<void> | void,
): Promise<number> {
  const { changes, byHand } = plan;
  if (options.dryRun) {
    process.stdout.write(changes.map(colouredDiff).join('') || 'Nothing would change.\n');
  } else if (changes.length > 0) {
    const refusal = options.yes ? undefined : await ask(changes);
    if (refusal) return refusal;
    applyPlan(plan, process.env);
    for (const change of changes) console.log(`${verbFor(change)}d ${change.path}`);
  }
  for (const paragraph of byHand) console.error(`tab: ${paragraph}`);
  if (byHand.length > 0) return 1;
  if (!options.dryRun) await finish();
  return 0;
}

async function ask(changes: Change[]): Promise<number | undefined> {
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    throw new UserError('there is no terminal to ask on; pass --yes to go ahead, or --dry-run to see the changes');
  }
  for (const change of changes.filter(({ owner }) => owner === 'user')) console.log(colouredDiff(change));
  for (const change of changes.filter(({ owner }) => owner === 'tab')) {
    console.log(`${verbFor(change)} ${change.path}, tab's own file (--dry-run shows it)`);
  }
  const { cancel, confirm, isCancel } = await import('@clack/prompts');
  const answer = await confirm({ message: 'Make these changes?' });
  if (answer === true) return undefined;
  cancel('Nothing was changed.');
  return isCancel(answer) ? INTERRUPTED : DECLINED;
}

function verbFor({ before, after }: Change): string {
  if (!before) return 'Create';
  return after ? 'Update' : 'Delete';
}

function colouredDiff(change: Change): string {
  return diffOf(change).replace(/^[-+@].*/gm, (line) => {
    if (/^(?:---|\+\+\+|@@) /.test(line)) return colors.bold(line);
    return line.startsWith('+') ? colors.green(line) : colors.red(line);
  });
}
