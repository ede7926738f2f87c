import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { Socket } from 'node:net';
import { LIMITS } from '../base/limits.js';
import { statOf } from '../base/stamp.js';
import { replyFrame, withNotice } from './frames.js';
import { withHeartbeat } from './heartbeat.js';

export type Answerer = (message: string, onNotice: (text: string) => void) => Promise<string>;

/** One shell's pair of FIFOs. They stay open between TABs, since opening them takes as long as a warm answer. */
export class Channel {
  readonly #requestsPath: string;
  readonly #inode: number;
  readonly #requests: Socket;
  readonly #replies: Socket;
  readonly #answer: Answerer;
  #busy = false;
  #message = '';
  #separators = 0;

  constructor(stem: string, answer: Answerer) {
    this.#requestsPath = `${stem}.in`;
    this.#answer = answer;
    const requests = openFifo(this.#requestsPath);
    this.#inode = fstatSync(requests).ino;
    discardUnread(requests);
    this.#requests = new Socket({ fd: requests, writable: false }).on('error', () => this.close());
    try {
      this.#replies = new Socket({ fd: openFifo(`${stem}.out`), readable: false }).on('error', () => this.close());
    } catch (error) {
      this.#requests.destroy();
      throw error;
    }
    this.#requests.setEncoding('utf8').on('data', (chunk: string) => this.#receive(chunk));
  }

  /** Its last reply is out, and the shell has not made new FIFOs since. */
  isReusable(): boolean {
    return !this.#busy && !this.#replies.destroyed && statOf(this.#requestsPath)?.ino === this.#inode;
  }

  invite(ticket: string): void {
    this.#busy = true;
    this.#send(`\n${ticket}\n`);
  }

  close(): void {
    this.#requests.destroy();
    this.#replies.destroy();
  }

  /** A message ends with the NUL after its count, its fields and the environment. */
  #receive(chunk: string): void {
    // An oversized one is still read to its end, or the shell would block in writing it.
    if (this.#message.length <= LIMITS.requestBytes) this.#message += chunk;
    for (let at = chunk.indexOf('\0'); at >= 0; at = chunk.indexOf('\0', at + 1)) this.#separators++;
    const message = this.#message;
    if (this.#separators !== Number.parseInt(message, 10) + 2) return;
    this.#message = '';
    this.#separators = 0;
    if (message.length > LIMITS.requestBytes) this.close();
    else this.#reply(message.slice(0, -1)).catch(() => this.close());
  }

  async #reply(message: string): Promise<void> {
    const answered = withNotice(
      (frame) => this.#send(frame),
      (onNotice) => this.#answer(message, onNotice),
    );
    this.#send(replyFrame(await withHeartbeat(() => this.#send('\n'), answered)), () => (this.#busy = false));
  }

  #send(text: string, onSent?: () => void): void {
    if (!this.#replies.destroyed) this.#replies.write(text, onSent);
  }
}

/** For both reading and writing, so that the open never blocks and a write never meets a closed pipe. */
export function openFifo(path: string): number {
  const descriptor = openSync(path, constants.O_RDWR | constants.O_NONBLOCK | constants.O_NOFOLLOW);
  if (fstatSync(descriptor).isFIFO()) return descriptor;
  closeSync(descriptor);
  throw new Error(`${path} is not a FIFO`);
}

function discardUnread(descriptor: number): void {
  const scrap = Buffer.allocUnsafe(4096);
  try {
    while (readSync(descriptor, scrap) > 0);
  } catch {
    // EAGAIN: it is empty.
  }
}
