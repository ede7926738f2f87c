import type { Environment } from '../../../base/context.js';
import { testConfinement } from '../../../tools/run/confine/confinement.js';
import { type Diagnosis, pass, skip, warn } from './finding.js';

const WITHOUT =
  'Help is read in the scratch room alone, which holds only Node programs. None is read ahead, or asked for in the project';

/** Which guard is in force when a tool's help is read. */
export async function checkConfinement(env: Environment): Promise<Diagnosis> {
  const found = await testConfinement(env);
  if (found.confiner) {
    const { sandbox, file } = found.confiner;
    return pass(`${sandbox.name} (${file}) confines a tool while its help is read: no writes and no network.`);
  }
  const detail = `No confinement, because ${found.problem}. ${WITHOUT}.`;
  return found.fix === undefined ? skip(detail) : warn(detail, found.fix);
}
