import { execFileSync } from 'node:child_process';
import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import { LIMITS } from '../base/limits.js';
import { SILENCE_MS, withHeartbeat } from './heartbeat.js';
import { removeShellFifos } from './lifecycle.js';
import type { Runtime } from './runtime.js';
import type { Service } from './service.js';
import { decodeShellRequest, readExports } from './shell-request.js';

/** How long a shell may take to send its request or to read the reply. */
const PATIENCE_MS = 5 * SILENCE_MS;

/**
 * The transport for bash, which has no sockets; shell/bash/ask.bash is the other end. A shell writes `<pid> <nonce>` to
 * the bell, waits for that ticket on `<pid>.out`, and sends its request on `<pid>.in`. FIFOs keep it off the disk.
 */
export function answerBell({ bell, directory }: Runtime, service: Service): void {
  execFileSync('mkfifo', ['-m', '600', bell], { stdio: 'ignore' });
  const exchanges = new Map<string, Exchange>();
  let lastShell = '';
  let unfinished = '';

  const ringing = new Socket({ fd: openFifo(bell), writable: false });
  ringing.setEncoding('latin1').on('data', (chunk: string) => {
    const tickets = (unfinished + chunk).split('\n');
    unfinished = tickets.pop()?.slice(-100) ?? '';
    for (const ticket of tickets) {
      const shell = /^(\d+) \d+$/.exec(ticket)?.[1];
      if (!shell) continue;
      // A shell that rings again has given up on its last TAB, whose late reply must go nowhere.
      exchanges.get(shell)?.close();
      try {
        const exchange = new Exchange(join(directory, shell), ticket, service, () => exchanges.delete(shell));
        exchanges.set(shell, exchange);
        if (shell !== lastShell) setTimeout(removeShellFifos, SILENCE_MS, directory);
        lastShell = shell;
      } catch {
        // With no FIFOs to answer on, the shell's wait runs out and it answers the TAB without us.
      }
    }
  });
}

class Exchange {
  readonly #requests: Socket;
  readonly #replies: Socket;
  readonly #onClose: () => void;
  readonly #timer = setTimeout(() => this.close(), PATIENCE_MS);
  #closed = false;

  constructor(path: string, ticket: string, service: Service, onClose: () => void) {
    this.#onClose = onClose;
    const [requests, replies] = openPair(path);
    this.#requests = new Socket({ fd: requests, writable: false }).on('error', () => this.close());
    this.#replies = new Socket({ fd: replies, readable: false }).on('error', () => this.close());
    this.#replies.write(`\n${ticket}\n`);
    this.#receive((message) => this.#answer(service.replyToShell(decodeShellRequest(message, readExports))));
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    clearTimeout(this.#timer);
    this.#requests.destroy();
    this.#replies.destroy();
    this.#onClose();
  }

  /** The message ends with the NUL after the count, the fields and the environment. */
  #receive(onMessage: (message: string) => void): void {
    let message = '';
    let separators = 0;
    this.#requests.setEncoding('utf8').on('data', (chunk: string) => {
      // An oversized request is still read to its end, or the shell would block in writing it.
      if (message.length <= LIMITS.requestBytes) message += chunk;
      for (let at = chunk.indexOf('\0'); at >= 0; at = chunk.indexOf('\0', at + 1)) separators++;
      if (separators !== Number.parseInt(message, 10) + 2) return;
      if (message.length > LIMITS.requestBytes) this.close();
      else onMessage(message.slice(0, -1));
    });
  }

  #answer(work: Promise<string>): void {
    const beat = (): void => this.#send('\n');
    withHeartbeat(beat, work).then(
      (text) => {
        const reply = text.replace(/\n$/, '');
        this.#send(`bytes ${Buffer.byteLength(reply)}\n${reply}`, () => this.close());
      },
      () => this.close(),
    );
  }

  #send(text: string, onSent?: () => void): void {
    if (this.#closed) return;
    this.#timer.refresh();
    this.#replies.write(text, onSent);
  }
}

function openPair(path: string): [requests: number, replies: number] {
  const requests = openFifo(`${path}.in`);
  try {
    discardUnread(requests);
    return [requests, openFifo(`${path}.out`)];
  } catch (error) {
    closeSync(requests);
    throw error;
  }
}

/** For both reading and writing, so that the open never blocks and a write never meets a closed pipe. */
function openFifo(path: string): number {
  const descriptor = openSync(path, constants.O_RDWR | constants.O_NONBLOCK | constants.O_NOFOLLOW);
  if (fstatSync(descriptor).isFIFO()) return descriptor;
  closeSync(descriptor);
  throw new Error(`${path} is not a FIFO`);
}

const scrap = Buffer.alloc(65_536);

function discardUnread(descriptor: number): void {
  try {
    while (readSync(descriptor, scrap) > 0);
  } catch {
    // EAGAIN: it is empty.
  }
}
