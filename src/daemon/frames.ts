/** What a shell reads from the daemon, and from `tab __line` in its place: shell/bash/ask.bash and shell/zsh/ask.zsh. */

/** A warm tool that is asked live answers sooner, and a notice for it would only flicker. */
const NOTICE_DELAY_MS = 250;

/** Work that cannot be interrupted may run a little past the deadline, and its answer is still worth having. */
const OVERRUN_MS = 500;

/** Tells the shell when to give up on a process that is stuck, as on a dead network disk. Bash 3.2 counts whole seconds. */
export function waitFrame(timeLeftMs: number): string {
  return `wait ${Math.ceil((Math.max(timeLeftMs, 0) + OVERRUN_MS) / 1000)}\n`;
}

export function replyFrame(reply: string): string {
  const text = reply.replace(/\n$/, '');
  return `bytes ${Buffer.byteLength(text)}\n${text}\0`;
}

/** Runs the work, and sends the first notice that it gives if it then goes on for long. */
export async function withNotice<Result>(
  send: (frame: string) => void,
  work: (onNotice: (text: string) => void) => Promise<Result>,
): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  let isOver = false;
  try {
    return await work((text) => {
      if (!isOver) timer ??= setTimeout(() => send(`notice ${text}\n`), NOTICE_DELAY_MS);
    });
  } finally {
    isOver = true;
    clearTimeout(timer);
  }
}
