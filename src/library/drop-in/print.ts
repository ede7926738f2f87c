import { writeOut } from '../output.js';

const USUAL_WORDS = ['complete', '__complete', 'completion', 'completions'];

let realArguments: string[] | undefined;

/**
 * Whether the process was really started for completion, and so must write to stdout and exit. A program's own tests
 * call in with arguments of their own, or replace both `process.argv` and `console.log` to read the reply.
 */
export function startedToComplete(scriptCommand?: string): boolean {
  const asks = (args: string[]): boolean => args.some((arg) => arg === scriptCommand || USUAL_WORDS.includes(arg));
  if (!asks(process.argv)) return false;
  // Loggers and error trackers wrap `console.log` too.
  return String(console.log).includes('[native code]') || asks((realArguments ??= commandLine()));
}

export function print(text: string, scriptCommand?: string): void {
  if (startedToComplete(scriptCommand)) writeOut(text);
  else for (const line of text.replace(/\n$/, '').split('\n')) console.log(line);
}

/** The arguments as the system gave them. Only the diagnostic report has them, and it takes some milliseconds. */
function commandLine(): string[] {
  try {
    // Or else the report looks up the name of every open socket's peer.
    Reflect.set(process.report, 'excludeNetwork', true);
    return (process.report.getReport() as { header: { commandLine?: string[] } }).header.commandLine ?? process.argv;
  } catch {
    return process.argv;
  }
}
