import { normalize } from 'node:path';
import { binsOf } from '../../project/manifest.js';
import type { ToolQuery } from '../run/query.js';
import { isConfined, type Probe, probe, probeOutcome } from './probe.js';
import type { ProtocolMatch } from './protocol.js';
import { runtimeState } from './stamps.js';

/** Leave to run a tool in the user's project, where nothing guards it. */
export interface Admission<Value> {
  /** The reply to the handshake, if one was needed. */
  greeting?: Value;
  /** The greeting was given in this directory, so it has the project's own names. */
  isFromProject?: boolean;
  /** To be told whether the reply from the project was well formed. */
  report?(wasGood: boolean): void;
}

/**
 * A library in the code does not prove that this bin hands requests to it: a package's second bin may share the module
 * that imports it, and would do its real work. So the first request goes where it can do no harm.
 */
export async function shakeHands<Value>(
  query: ToolQuery,
  trust: ProtocolMatch['trust'],
  request: Probe<Value>,
): Promise<Admission<Value> | undefined> {
  const { cache, identity, tool } = query;
  const isOnlyBin = new Set(binsOf(tool.owner?.manifest ?? {}).map(([, file]) => normalize(file))).size <= 1;
  if (trust === 'allowed' || (trust === 'declared' && isOnlyBin)) return {};
  const admittedKey = `${identity} answers ${JSON.stringify(request.args)}`;
  if (trust !== 'hinted' && cache.get(admittedKey)) return {};
  const admit = (): void => void cache.set(admittedKey, true);
  const report = (wasGood: boolean): void => (wasGood ? admit() : undefined);

  const handshake = { ...request, once: true };
  const greetInProject = async (): Promise<Admission<Value> | undefined> => {
    const greeting = await probe(query, { ...handshake, place: 'read-only project' });
    return greeting === undefined ? undefined : { greeting, isFromProject: true, report };
  };
  // Only the room shows whether a tool writes, so it comes first wherever there is doubt.
  const isLikely = trust === 'detected' && isOnlyBin;
  const admission = isLikely && (await greetInProject());
  if (admission) return admission;
  const outcome = await probeOutcome(query, handshake);
  if (outcome?.value !== undefined) return { greeting: outcome.value, report };
  if (trust === 'hinted' || !outcome?.failure?.wasHarmless) return undefined;

  // A tool may need its project even to start. If it fails there read-only too, it may be because it wanted to write.
  if (await isConfined(query)) return isLikely ? undefined : greetInProject();
  // Without confinement, strong evidence earns it one try there.
  if (!isLikely && trust !== 'declared') return undefined;
  const failedKey = `${identity} failed its one try ${await runtimeState(query)}`;
  if (cache.get(failedKey)) return undefined;
  return { report: (wasGood) => (wasGood ? admit() : void cache.set(failedKey, true)) };
}
