import { stopDaemons } from '../daemon/lifecycle.js';
import { carryOut, parsePlanOptions } from './carry-out.js';
import { planUninstall } from './setup/plan.js';
import { TARGETS } from './setup/targets.js';

export function run(args: string[]): Promise<number> {
  const options = parsePlanOptions('uninstall', args);
  const everywhere = options.targets.length === 0;
  const plan = planUninstall(everywhere ? TARGETS : options.targets, process.env);
  return carryOut(plan, options, async () => {
    if (everywhere) await stopDaemons(process.env);
    if (plan.changes.length === 0) console.log('Nothing to change: no rc file sets tab up.');
    else console.log('\nNew shells will not load tab. Your config, the cache and the tab command are still there.');
  });
}
