import type { Environment } from '../../../base/context.js';
import { testConfinement } from '../../../tools/run/confine/confinement.js';
import { type Diagnosis, pass, skip, warn } from './finding.js';

const WITH =
  'While its help is read it can write nothing and reach nothing. While it answers its own protocol it cannot write in the project';
const WITHOUT =
  "Only tab's guard inside Node holds a tool back, so a shell script or a native program that is asked for its help could write outside its scratch room. Such programs are not run in the project, and no help is read ahead";

/** What keeps a tool from changing anything on this machine. */
export async function checkConfinement(env: Environment): Promise<Diagnosis> {
  const found = await testConfinement(env);
  if (found.confiner) {
    const { sandbox, file } = found.confiner;
    return pass(`${sandbox.name} (${file}) confines a tool. ${WITH}.`);
  }
  const detail = `No confinement, because ${found.problem}. ${WITHOUT}.`;
  return found.fix === undefined ? skip(detail) : warn(detail, found.fix);
}
