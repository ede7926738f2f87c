import { parseArguments } from './arguments.js';
import { refuseExtra } from './choices.js';
import { currentDirectory } from './current-directory.js';
import { describeResult } from './describe-result.js';
import { type CheckResult, runChecks } from './setup/doctor/checks.js';
import { checkedTarget } from './shell-choice.js';

const NAME_WIDTH = 'confinement'.length;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments('doctor', args, {
    json: { type: 'boolean' },
    shell: { type: 'string' },
  });
  refuseExtra(positionals);
  const target = values.shell === undefined ? undefined : checkedTarget(values.shell);
  const surroundings = { cwd: currentDirectory(), env: process.env, started: process.argv[1] ?? '', target };

  const checks: CheckResult[] = [];
  for await (const result of runChecks(surroundings)) {
    checks.push(result);
    if (!values.json) console.log(describeResult(result, NAME_WIDTH));
  }
  const failures = checks.filter(({ status }) => status === 'fail').length;
  const working = failures === 0 && checks.some(({ name, status }) => name === 'completion' && status === 'pass');
  if (values.json) console.log(JSON.stringify({ ok: failures === 0, working, checks }, null, 2));
  else if (failures > 0) console.log(`\n${failures} of ${checks.length} checks failed.`);
  else console.log(working ? '\ntab is working.' : '\nNo check failed, but no TAB could be tried in a shell.');
  return failures === 0 ? 0 : 1;
}
