import { accessSync, constants } from 'node:fs';
import type { Context } from '../base/context.js';
import { messageOf } from '../base/errors.js';
import type { Tool } from '../project/tool.js';
import { completeTool } from '../tools/complete.js';
import { type Choice, planFor } from '../tools/choose/plan.js';
import { runTool } from '../tools/run/run.js';
import { readSpecFile } from '../spec-file/read.js';
import type { ToolQuery } from '../tools/cache/query.js';
import { failed, passed, type Result, warned } from './result.js';
import { checkWire, count } from './wire.js';

const REQUESTS: Record<string, string[] | undefined> = {
  tabd: ['complete', '--'],
  complete: ['complete', '--'],
  cobra: ['__complete'],
};
const DECLARE = '"tab": {"protocol": "complete"}';
const ADOPT = `Call handleCompletion from tabd. If the tool already answers \`complete --\`, add ${DECLARE} to its package.json.`;
const NOTICEABLE_MS = 500;

/** Runs the tool only as far as a TAB would be allowed to, and stops at the first failure. */
export async function* checkTool(tool: Tool, context: Context): AsyncGenerator<Result> {
  for await (const result of allChecks(tool, context)) {
    yield result;
    if (result.status === 'fail') return;
  }
}

async function* allChecks(tool: Tool, context: Context): AsyncGenerator<Result> {
  const plan = planFor(tool, context);
  if (plan.kind === 'nothing') {
    const remedy = plan.reason.includes('your config') ? 'Change that with tab allow or tab config.' : ADOPT;
    return yield failed('detected', `it is never run, because ${plan.reason}`, remedy);
  }
  if (plan.kind === 'spec') {
    yield passed('detected', plan.reason);
    yield await checkSpecFile(plan.path);
  } else {
    const [choice] = plan.choices;
    yield checkDetection(choice);
    yield checkExecutable(tool);
    const request = REQUESTS[choice.protocol.name];
    if (request) {
      yield* checkWire(plan.query, request, choice.trust !== 'hinted');
      yield await checkSpeed(plan.query, request);
    }
  }
  yield await checkThroughTab(tool, context);
}

function checkDetection({ protocol, trust, reason }: Choice): Result {
  if (protocol.name === 'help')
    return failed('detected', 'it shows no sign of a protocol, so only its --help is read', ADOPT);
  const detail = `by the ${protocol.name} protocol, because ${reason}`;
  if (trust !== 'hinted') return passed('detected', detail);
  return warned(
    'detected',
    `${detail}, which is only a hint`,
    `Add ${DECLARE.replace('complete', protocol.name)} to its package.json.`,
  );
}

function checkExecutable({ path, target, nodeArguments }: Tool): Result {
  try {
    if (!nodeArguments) accessSync(path, constants.X_OK);
    return passed('executable', target);
  } catch {
    return failed('executable', `${target} cannot be executed`, 'Start it with a #! line, and run chmod +x on it.');
  }
}

async function checkSpecFile(path: string): Promise<Result> {
  try {
    await readSpecFile(path);
    return passed('spec file', 'it is valid');
  } catch (error) {
    return failed('spec file', messageOf(error), 'Correct the file, and see that it is among the published ones.');
  }
}

async function checkSpeed(query: ToolQuery, request: string[]): Promise<Result> {
  const times: number[] = [];
  while (times.length < 3) {
    const start = performance.now();
    await runTool(query, { args: [...request, ''] }, 'project');
    times.push(Math.round(performance.now() - start));
  }
  const best = Math.min(...times);
  const detail = `${best} ms from start to exit, the best of ${times.length} runs`;
  const remedy = 'Answer before the rest of the program is imported, and exit as soon as the reply is printed.';
  const { waitMs } = query.context.settings;
  if (best > waitMs) return failed('speed', `${detail}, and a TAB waits ${waitMs} ms`, remedy);
  return best > NOTICEABLE_MS ? warned('speed', detail, remedy) : passed('speed', detail);
}

async function checkThroughTab(tool: Tool, context: Context): Promise<Result> {
  const start = performance.now();
  const notes: string[] = [];
  const patient = {
    ...context,
    deadline: start + 3 * context.settings.toolMs,
    note: (line: string) => notes.push(line),
  };
  for (const word of ['', '-', '--']) {
    const answer = await completeTool(tool, [word], patient);
    const detail = `\`${tool.name} ${word}<TAB>\` gave ${count(answer)} in ${Math.round(performance.now() - start)} ms`;
    if (answer.candidates.length > 0) return passed('through tab', detail);
  }
  const remedy = 'Offer a subcommand or an option. After a change to the tool, run tab cache clear.';
  return failed('through tab', `a TAB offers nothing. ${[...new Set(notes)].join(' ')}`, remedy);
}
