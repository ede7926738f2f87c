import type { Environment } from '../../../base/context.js';
import { testConfinement } from '../../../tools/run/confine/confinement.js';
import { type Diagnosis, pass, skip, warn } from './finding.js';

const WITH_SANDBOX =
  'While its help is read, it has no network and writes only in a temporary directory. While it answers its own completion protocol, it cannot write in the project, except in caches under node_modules, but it has your network and your other files';
const WITHOUT_SANDBOX =
  'A guard inside Node holds back a Node tool. A shell script or a native program is asked only in a temporary directory, and nothing stops it from writing elsewhere. No help is read ahead';

/** What keeps a tool from changing anything on this machine. */
export async function checkConfinement(env: Environment): Promise<Diagnosis> {
  const found = await testConfinement(env);
  if (found.confiner) {
    const { sandbox, file } = found.confiner;
    return pass(`${sandbox.name} (${file}) confines a tool. ${WITH_SANDBOX}.`);
  }
  const detail = `No confinement, because ${found.problem}. ${WITHOUT_SANDBOX}.`;
  return found.fix === undefined ? skip(detail) : warn(detail, found.fix);
}
