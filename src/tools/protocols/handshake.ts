// A completion library in a tool's code does not prove that this bin hands requests to it. A package's second bin may
// share the module that imports it, and would do its real work. So the first request, the handshake, goes where it can
// do no harm.
import { normalize } from 'node:path';
import { binsOf } from '../../project/manifest.js';
import { isNodeProgram } from '../run/node-guard.js';
import { canConfine, type ToolQuery } from '../run/query.js';
import type { ToolCommand } from '../run/run.js';
import { type Probe, probe, probeInDetail } from './probe.js';
import type { ProtocolMatch } from './protocol.js';
import { runtimeStamp } from './stamps.js';

/** Permission to ask a tool in the project. It comes from the user's config, the tool's package.json, or a good handshake. */
export interface Admission<Value> {
  /** The reply to the handshake, if one was needed. */
  reply?: Value;
  /** That reply was given in this directory, so it has the project's own names. */
  isFromProject?: boolean;
  /** To be told whether the first reply from the project was well formed, which settles the matter for later TABs. */
  report?(wasGood: boolean): void;
}

/** `undefined`: the tool is not to be asked in the project. */
export async function shakeHands<Value>(
  query: ToolQuery,
  basis: ProtocolMatch['basis'],
  request: Probe<Value>,
): Promise<Admission<Value> | undefined> {
  const needsNoHandshake = basis === 'allowed' || (basis === 'declared' && isOnlyBin(query));
  if (needsNoHandshake || (basis !== 'hinted' && isAdmitted(query, request))) return {};

  const handshake = { ...request, isHandshake: true };
  const report = (wasGood: boolean): void => void (wasGood && admit(query, request));
  const tryInProject = async (): Promise<Admission<Value> | undefined> => {
    const reply = await probe(query, { ...handshake, question: 'about the project' });
    return reply === undefined ? undefined : { reply, isFromProject: true, report };
  };

  // With strong evidence the read-only project comes first, because its reply can also answer this TAB.
  const isLikely = isLikelyToAnswer(query, basis);
  const admission = isLikely && (await tryInProject());
  if (admission) return admission;

  // Otherwise the room does, because only the room shows whether a tool writes.
  const inRoom = await probeInDetail(query, handshake);
  if (inRoom.value !== undefined) return { reply: inRoom.value, report };
  if (basis === 'hinted' || !inRoom.failure?.wasHarmless) return undefined;

  // It may have failed only for want of its project.
  if (await canConfine(query)) return isLikely ? undefined : tryInProject();
  return (isLikely || basis === 'declared') && isNodeProgram(query) ? allowOneTry(query, report) : undefined;
}

export function isLikelyToAnswer(query: ToolQuery, basis: ProtocolMatch['basis']): boolean {
  return basis === 'detected' && isOnlyBin(query);
}

export function isAdmitted(query: ToolQuery, handshake: ToolCommand): boolean {
  return Boolean(query.cache.get(admissionKey(query, handshake)));
}

export function admit(query: ToolQuery, handshake: ToolCommand): void {
  query.cache.set(admissionKey(query, handshake), true);
}

function admissionKey({ identity }: ToolQuery, { args }: ToolCommand): string {
  return `${identity} answers ${JSON.stringify(args)}`;
}

function isOnlyBin({ tool }: ToolQuery): boolean {
  return new Set(binsOf(tool.owner?.manifest ?? {}).map(([, file]) => normalize(file))).size <= 1;
}

/** Without confinement, strong evidence earns a Node program one try in the project, under our own guard. */
async function allowOneTry(
  query: ToolQuery,
  report: (wasGood: boolean) => void,
): Promise<Admission<never> | undefined> {
  const failedKey = `${query.identity} failed its one try ${await runtimeStamp(query)}`;
  if (query.cache.get(failedKey)) return undefined;
  return { report: (wasGood) => (wasGood ? report(true) : void query.cache.set(failedKey, true)) };
}
