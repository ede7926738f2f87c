import { accessSync, constants } from 'node:fs';
import type { Context } from '../../base/context.js';
import { messageOf } from '../../base/errors.js';
import type { Tool } from '../../project/tool.js';
import { readWholeFile } from '../../spec-file/read.js';
import type { Spec } from '../../spec/spec.js';
import { planFor, type ProtocolChoice } from '../../tools/plan.js';
import { specRequest } from '../../tools/protocols/tabd.js';
import type { ToolQuery } from '../../tools/run/query.js';
import { runTool } from '../../tools/run/run.js';
import { completeTool } from '../../values/complete.js';
import { type Ask, askerFor, checkForm, count, faultInRoom } from './exchange.js';
import { type Watching, watchProject } from './project-writes.js';
import { type CheckResult, failed, passed, warned } from './result.js';
import { TreeWalk } from './walk.js';

const DECLARE = '"tab": {"protocol": "complete"}';
const ADOPT = `Call handleCompletion from tabd-complete. If the tool already answers \`complete --\`, add ${DECLARE} to its package.json.`;
const NO_SUCH_WORD = 'tab-check-no-such-word';
const FIRST_WORDS = ['', '-', '--'];
const NOTICEABLE_MS = 500;

/** Runs the tool only as far as a TAB would be allowed to, and stops after the first check that fails. */
export async function* checkTool(tool: Tool, context: Context): AsyncGenerator<CheckResult> {
  for await (const results of allChecks(tool, context)) {
    yield* results;
    if (results.some(({ status }) => status === 'fail')) return;
  }
}

async function* allChecks(tool: Tool, context: Context): AsyncGenerator<CheckResult[]> {
  const plan = planFor(tool, context);
  if (plan.kind === 'nothing') {
    const remedy = plan.reason.includes('your config') ? 'Change that with tab allow or tab config.' : ADOPT;
    return yield [failed('detected', `it is never run, because ${plan.reason}`, remedy)];
  }
  if (plan.kind === 'spec') {
    yield [passed('detected', plan.reason), await checkSpecFile(plan.path)];
    return yield [await checkThroughTab(tool, context, async () => true)];
  }
  const [choice] = plan.choices;
  const { name, wire } = choice.protocol;
  yield [checkDetection(choice)];
  yield [checkExecutable(tool)];
  const watching = await watchProject(tool, context);
  const ask = wire && askerFor(plan.query, name, wire);
  if (ask) yield* checkReplies(plan.query, choice, ask, watching);
  yield await watching(async () => [await checkThroughTab(tool, context, () => hasNoWords(ask))]);
}

async function* checkReplies(
  query: ToolQuery,
  choice: ProtocolChoice,
  ask: Ask,
  watching: Watching,
): AsyncGenerator<CheckResult[]> {
  const inRoom = await ask([''], 'room');
  if (!inRoom) return;
  const fault = faultInRoom(inRoom, choice.basis);
  if (fault) return yield [fault];
  yield await watching(async () => [checkForm('reply', (await ask([''])) ?? inRoom)]);

  let spec: Spec | undefined;
  yield await watching(async () => {
    if (choice.protocol.name === 'tabd')
      spec = (await specRequest.read(await runTool(query, specRequest, { place: 'project' })))?.spec;
    const unknown = inRoom.hasDirective && (await ask([NO_SUCH_WORD, '']));
    return unknown ? [checkForm('unknown word', unknown, { mayRefuse: true })] : [];
  });
  const walk = new TreeWalk(ask, spec);
  // A tool that writes is stopped at the depth where it does.
  while (!walk.isDone) yield await watching(() => walk.step().then(() => []));
  yield await watching(() => walk.results());
  yield await watching(async () => [await checkSpeed(ask, query.context)]);
  yield [passed('changes nothing', 'it wrote nothing into an empty directory, nor into the project')];
}

function checkDetection({ protocol, basis, reason }: ProtocolChoice): CheckResult {
  if (protocol.name === 'help')
    return failed('detected', 'it shows no sign of a protocol, so only its --help is read', ADOPT);
  const detail = `by the ${protocol.name} protocol, because ${reason}`;
  if (basis !== 'hinted') return passed('detected', detail);
  return warned(
    'detected',
    `${detail}, which is only a hint`,
    `Add ${DECLARE.replace('complete', protocol.name)} to its package.json.`,
  );
}

function checkExecutable({ path, target, nodeArguments }: Tool): CheckResult {
  try {
    if (!nodeArguments) accessSync(path, constants.X_OK);
    return passed('executable', target);
  } catch {
    return failed('executable', `${target} cannot be executed`, 'Start it with a #! line, and run chmod +x on it.');
  }
}

async function checkSpecFile(path: string): Promise<CheckResult> {
  try {
    const { warning } = await readWholeFile(path);
    return warning ? warned('spec file', warning, 'Save it as UTF-8.') : passed('spec file', 'it is valid');
  } catch (error) {
    return failed('spec file', messageOf(error), 'Correct the file, and see that it is among the published ones.');
  }
}

async function checkSpeed(ask: Ask, { settings: { waitMs } }: Context): Promise<CheckResult> {
  const times: number[] = [];
  while (times.length < 3) {
    const start = performance.now();
    await ask(['']);
    times.push(Math.round(performance.now() - start));
  }
  const best = Math.min(...times);
  const detail = `${best} ms from start to exit, the best of ${times.length} runs`;
  const remedy = 'Answer before the rest of the program is imported, and exit as soon as the reply is printed.';
  if (best > waitMs) return failed('speed', `${detail}, and a TAB waits ${waitMs} ms`, remedy);
  return best > NOTICEABLE_MS ? warned('speed', detail, remedy) : passed('speed', detail);
}

async function hasNoWords(ask: Ask | undefined): Promise<boolean> {
  const replies = await Promise.all(FIRST_WORDS.map((word) => ask?.([word])));
  return replies.every((reply) => reply?.answer?.candidates.length === 0);
}

/** Files are also what a TAB falls back on when it gets no answer, so they count only if the tool `meansFiles`. */
async function checkThroughTab(tool: Tool, context: Context, meansFiles: () => Promise<boolean>): Promise<CheckResult> {
  const start = performance.now();
  const notes: string[] = [];
  const patient = {
    ...context,
    deadline: start + 3 * context.settings.toolMs,
    note: (line: string) => notes.push(line),
  };
  let takesFiles = false;
  for (const word of FIRST_WORDS) {
    const answer = await completeTool(tool, [word], patient);
    const detail = `\`${tool.name} ${word}<TAB>\` gave ${count(answer.candidates.length, 'candidate')} in ${Math.round(performance.now() - start)} ms`;
    if (answer.candidates.length > 0) return passed('through tab', detail);
    takesFiles ||= word === '' && answer.files !== false && !answer.stillAsking;
  }
  if (takesFiles && (await meansFiles())) return passed('through tab', `\`${tool.name} <TAB>\` offers files`);
  const remedy =
    'Offer a subcommand, an option or files, and answer before any set-up that can fail. After a change to the tool, run tab cache clear.';
  return failed('through tab', `a TAB offers nothing. ${[...new Set(notes)].join(' ')}`, remedy);
}
