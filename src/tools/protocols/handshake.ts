// A handshake is a test request for a tool's first words, made where it can do no harm. A tool must answer one before
// it is given the user's environment, because a completion library in its code does not prove that this bin uses it. A
// package's second bin may share the module that imports the library, and would do its real work when asked.
import { normalize } from 'node:path';
import { binsOf } from '../../project/manifest.js';
import type { Answer } from '../../spec/answer.js';
import { isNodeProgram } from '../run/node-guard.js';
import { canConfine, mayAskLive, type ToolQuery } from '../run/query.js';
import type { ToolCommand } from '../run/run.js';
import { askLive } from './live.js';
import { type Probe, probe, probeInDetail } from './probe.js';
import type { ProtocolMatch } from './protocol.js';
import { runtimeStamp } from './stamps.js';
import type { Wire } from './wire.js';
import { kindOfLastWord } from './word-kind.js';

/** How we know that the tool has the protocol. A `hinted` tool only depends on a completion library. */
type Basis = ProtocolMatch['basis'];

/** Permission to ask a tool in the project. It comes from the user's config, the tool's package.json, or a good handshake. */
export interface Admission<Reply> {
  /** The reply to the handshake, if one was needed. */
  reply?: Reply;
  /** The handshake was made in the read-only project, so that reply includes the project's own names. */
  sawProject?: boolean;
  /** Call this with whether the tool answered well in the project. The outcome is remembered for later TABs. */
  report?(wasGood: boolean): void;
}

/** Makes a handshake where one is needed. `undefined`: the tool is not to be asked in the project. */
export async function shakeHands<Reply>(
  query: ToolQuery,
  basis: Basis,
  request: Probe<Reply>,
): Promise<Admission<Reply> | undefined> {
  const isVouchedFor = basis === 'allowed' || (basis === 'declared' && isOnlyBin(query));
  if (isVouchedFor || (basis !== 'hinted' && isAdmitted(query, request))) return {};

  const handshake = { ...request, isHandshake: true };
  const report = (wasGood: boolean): void => {
    if (wasGood) admit(query, request);
  };
  const tryInProject = async (): Promise<Admission<Reply> | undefined> => {
    const reply = await probe(query, { ...handshake, question: 'about the project' });
    return reply === undefined ? undefined : { reply, sawProject: true, report };
  };

  // With strong evidence the read-only project comes first, because the reply from there can also answer this TAB.
  const isLikely = isLikelyToAnswer(query, basis);
  const admission = isLikely && (await tryInProject());
  if (admission) return admission;

  // Otherwise the room comes first, because only there can we see whether the tool writes files.
  const inRoom = await probeInDetail(query, handshake);
  if (inRoom.value !== undefined) return { reply: inRoom.value, report };
  if (basis === 'hinted' || !inRoom.failure?.wasHarmless) return undefined;

  // The tool did no harm, and may have failed only because the room lacks its project.
  if (await canConfine(query)) return isLikely ? undefined : tryInProject();
  const deservesOneTry = (isLikely || basis === 'declared') && isNodeProgram(query);
  return deservesOneTry ? allowOneTry(query, request) : undefined;
}

/**
 * A shortcut for a first TAB beyond the first word, which would take two runs in a row: the handshake, and then the typed
 * words. This sends the typed words to where the handshake would go, and a good reply counts as both.
 */
export async function askInPlaceOfHandshake(
  query: ToolQuery,
  wire: Wire,
  words: string[],
  basis: Basis,
  request: ToolCommand,
): Promise<Answer | undefined> {
  const wordKind = kindOfLastWord(words);
  // That run lacks the user's variables, which a value may depend on.
  const needsNoVariables = !wire.dynamic && (wordKind === 'flag' || (wordKind === 'argument' && words.length > 1));
  const awaitsHandshake = needsNoVariables && isLikelyToAnswer(query, basis) && !isAdmitted(query, request);
  if (!awaitsHandshake || !mayAskLive(query)) return undefined;

  const failedKey = `${query.identity} was asked in place of a handshake`;
  if (query.cache.get(failedKey) || !(await canConfine(query))) return undefined;
  const answer = await askLive({ ...query, trust: 'unproven' }, wire, words);
  if (answer) admit(query, request);
  else query.cache.set(failedKey, true);
  return answer;
}

/** Without a sandbox, a Node program gets one try in the project under our own guard. A bad reply is remembered. */
async function allowOneTry(query: ToolQuery, request: ToolCommand): Promise<Admission<never> | undefined> {
  const failedKey = `${query.identity} failed its one try ${await runtimeStamp(query)}`;
  if (query.cache.get(failedKey)) return undefined;
  return {
    report(wasGood) {
      if (wasGood) admit(query, request);
      else query.cache.set(failedKey, true);
    },
  };
}

/** The tool's code plainly has the protocol, and that code belongs to no other bin. */
function isLikelyToAnswer(query: ToolQuery, basis: Basis): boolean {
  return basis === 'detected' && isOnlyBin(query);
}

/** Two names for one file are one bin. */
function isOnlyBin({ tool }: ToolQuery): boolean {
  return new Set(binsOf(tool.owner?.manifest ?? {}).map(([, file]) => normalize(file))).size <= 1;
}

/** Whether this version of the tool has answered well before, in any project. */
function isAdmitted(query: ToolQuery, request: ToolCommand): boolean {
  return Boolean(query.cache.get(admissionKey(query, request)));
}

function admit(query: ToolQuery, request: ToolCommand): void {
  query.cache.set(admissionKey(query, request), true);
}

function admissionKey({ identity }: ToolQuery, { args }: ToolCommand): string {
  return `${identity} answers ${JSON.stringify(args)}`;
}
