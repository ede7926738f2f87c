import { closeSync, constants, fstatSync, openSync, readSync, writeSync } from 'node:fs';
import { Socket } from 'node:net';
import { LIMITS } from '../base/limits.js';
import { statOf } from '../base/stamp.js';
import { replyFrame, withNotice } from './frames.js';
import { withHeartbeat } from './heartbeat.js';

export type Answerer = (message: string, onNotice: (text: string) => void) => Promise<string>;

/** A shell writes this much at a time, which fits in an empty FIFO on every system, and then waits for `more`. */
const PIECE_BYTES = 4096;

/** One shell's pair of FIFOs. They stay open between TABs, since opening them takes as long as a warm answer. */
export class Channel {
  readonly #requestsPath: string;
  readonly #inode: number;
  readonly #requests: Socket;
  readonly #replies: Socket;
  readonly #repliesDescriptor: number;
  readonly #answer: Answerer;
  #busy = false;
  #chunks: Buffer[] = [];
  #bytes = 0;
  #separators = 0;
  /** The shell's last environment, and the key that it sent with it. */
  #held: { key: string; exports: string } | undefined;

  constructor(stem: string, answer: Answerer) {
    this.#requestsPath = `${stem}.in`;
    this.#answer = answer;
    const requests = openFifo(this.#requestsPath);
    this.#inode = fstatSync(requests).ino;
    discardUnread(requests);
    this.#requests = new Socket({ fd: requests, writable: false }).on('error', () => this.close());
    try {
      this.#repliesDescriptor = openFifo(`${stem}.out`);
      this.#replies = new Socket({ fd: this.#repliesDescriptor, readable: false }).on('error', () => this.close());
    } catch (error) {
      this.#requests.destroy();
      throw error;
    }
    this.#requests.on('data', (chunk: Buffer) => this.#receive(chunk));
  }

  /** Its last reply is out, and the shell has not made new FIFOs since. */
  isReusable(): boolean {
    return !this.#busy && !this.#replies.destroyed && statOf(this.#requestsPath)?.ino === this.#inode;
  }

  /** The key tells the shell whether it need send its environment again. */
  invite(ticket: string): void {
    this.#busy = true;
    this.#send(this.#held ? `${ticket} ${this.#held.key}\n` : `${ticket}\n`);
  }

  close(): void {
    this.#requests.destroy();
    this.#replies.destroy();
  }

  /** A message ends with the NUL after its count, its fields, the environment's key and the environment. */
  #receive(chunk: Buffer): void {
    this.#bytes += chunk.length;
    if (this.#bytes > LIMITS.requestBytes) return this.close();
    this.#chunks.push(chunk);
    for (let at = chunk.indexOf(0); at >= 0; at = chunk.indexOf(0, at + 1)) this.#separators++;
    const count = Number.parseInt(this.#chunks[0]?.toString('latin1', 0, 10) ?? '', 10);
    if (this.#separators !== count + 3) {
      if (this.#bytes % PIECE_BYTES === 0) this.#send('more\n');
      return;
    }
    const message = Buffer.concat(this.#chunks).toString('utf8', 0, this.#bytes - 1);
    [this.#chunks, this.#bytes, this.#separators] = [[], 0, 0];
    this.#reply(this.#withEnvironment(message)).catch(() => this.close());
  }

  /** The message without its key. An empty environment stands for the last one. */
  #withEnvironment(message: string): string {
    const fields = message.split('\0');
    const [key = '', exports = ''] = fields.splice(-2);
    if (exports !== '' || key !== this.#held?.key) this.#held = { key, exports };
    return [...fields, this.#held.exports].join('\0');
  }

  async #reply(message: string): Promise<void> {
    const answered = withNotice(
      (frame) => this.#send(frame),
      (onNotice) => this.#answer(message, onNotice),
    );
    this.#send(replyFrame(await withHeartbeat(() => this.#send('\n'), answered)), () => (this.#busy = false));
  }

  /** The stream, which is slower, gets only what the FIFO has no room for. */
  #send(text: string, onSent?: () => void): void {
    if (this.#replies.destroyed) return;
    const written = this.#replies.writableLength === 0 ? writeAtOnce(this.#repliesDescriptor, text) : 0;
    if (written === Buffer.byteLength(text)) onSent?.();
    else this.#replies.write(Buffer.from(text).subarray(written), onSent);
  }
}

/** How many bytes the FIFO took. */
function writeAtOnce(descriptor: number, text: string): number {
  try {
    return writeSync(descriptor, text);
  } catch {
    return 0;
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
