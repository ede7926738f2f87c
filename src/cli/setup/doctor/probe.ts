import { closeSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import type { Environment } from '../../../base/context.js';
import { PACKAGE_ROOT } from '../../../base/installation.js';
import { isWindows } from '../../../base/windows.js';
import { stripEscapes } from '../../../spec/printable.js';
import type { Target } from '../targets.js';

const TIMEOUT_MS = 40_000;

/** The one subcommand of `demo`. It is known only from a spec file, which no other completer reads. */
export const DEMO_WORD = 'hello-from-tab';

const DEMO_PROJECT = {
  'package.json': {},
  'node_modules/demo/package.json': { name: 'demo', bin: 'cli.js', tab: { spec: 'spec.json' } },
  'node_modules/demo/spec.json': { version: 1, spec: { name: 'demo', commands: [{ name: DEMO_WORD }] } },
};

export function demoLine(launcher: string): string {
  return `${launcher === 'npm' ? 'npm exec' : launcher} demo he`;
}

export interface Startup {
  /** What completes each command, `''` for nothing. Empty if the shell did not say. */
  completers: Map<string, string>;
  /** What the shell wrote to its standard error. */
  errors: string;
}

export async function startShell(target: Target, commands: string[], env: Environment): Promise<Startup> {
  const { output, errors } = await probe(target, { ...env, TAB_PROBE_COMMANDS: commands.join(' ') });
  const found = [...output.matchAll(/^tab-probe (\S+) ?(.*)/gm)];
  return { completers: new Map(found.map(([, name = '', owner = '']) => [name, owner])), errors };
}

export interface DemoTab {
  /** It gave tab's answer. */
  completes: boolean;
  /** What was printed meanwhile, and would have landed in the prompt. */
  stray: string;
}

/** A TAB at the end of the demo line, in the user's shell. */
export async function tryDemoTab(target: Target, launcher: string, env: Environment): Promise<DemoTab> {
  const { output, errors } = await probe(target, { ...env, TAB_PROBE_LINE: demoLine(launcher) });
  const stray = /tab-probe-start([^]*?)(?:tab-probe-end|$)/.exec(errors)?.[1] ?? '';
  return { completes: output.includes('from-tab'), stray: stray.trim() };
}

/** Starts the shell with the user's own rc file, in a throw-away project, and has it run its file of shell/probes. */
async function probe(target: Target, env: Environment): Promise<{ output: string; errors: string }> {
  const project = mkdtempSync(join(tmpdir(), 'tab-doctor-'));
  // Files, because a job that the rc file leaves running would hold a pipe open.
  const [output, errors] = [join(project, 'output'), join(project, 'errors')];
  const descriptors = [openSync(output, 'w'), openSync(errors, 'w')] as [3, 4];
  try {
    writeDemoProject(project);
    const script = target.quote(join(PACKAGE_ROOT, 'shell/probes', `probe.${target.extension}`));
    // Detached, so that an interactive shell cannot take over our terminal. PowerShell on Windows needs a console.
    const options = { cwd: project, env, detached: !isWindows(), reject: false, timeout: TIMEOUT_MS } as const;
    await execa(target.program, target.runAfterRc(script), {
      ...options,
      killSignal: 'SIGKILL',
      stdio: ['ignore', ...descriptors],
    });
    return { output: stripEscapes(readFileSync(output, 'utf8')), errors: stripEscapes(readFileSync(errors, 'utf8')) };
  } finally {
    for (const descriptor of descriptors) closeSync(descriptor);
    rmSync(project, { recursive: true, force: true, maxRetries: 10 });
  }
}

function writeDemoProject(project: string): void {
  const write = (name: string, text: string): void => {
    mkdirSync(dirname(join(project, name)), { recursive: true });
    writeFileSync(join(project, name), text, { mode: 0o700 });
  };
  for (const [name, data] of Object.entries(DEMO_PROJECT)) write(name, JSON.stringify(data));
  write('node_modules/demo/cli.js', '');
  write('node_modules/.bin/demo.cmd', '@node "%~dp0\\..\\demo\\cli.js" %*\r\n');
  if (!isWindows()) symlinkSync('../demo/cli.js', join(project, 'node_modules/.bin/demo'));
}
