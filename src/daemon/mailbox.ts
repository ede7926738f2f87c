import { type FSWatcher, readFileSync, renameSync, rmSync, watch, writeFileSync } from 'node:fs';
import { LIMITS } from '../base/limits.js';
import { statOf } from '../base/stamp.js';
import type { Answerer } from './channel.js';

/** In place of a reply: the shell is to ask again through the relay, which can wait. */
const ASK_AGAIN = 'again';

/**
 * fish's quick way to the daemon; shell/fish/mailbox.fish is the other end. fish can block on a FIFO for ever, but never
 * on a plain file. It appends a ticket and its request to `<pid>.ask`, and looks for them on `<pid>.reply` for a moment.
 * The environment never goes into a file: it is the one that the relay last sent under the same key.
 */
export class Mailbox {
  readonly #stem: string;
  readonly #answer: Answerer;
  readonly #watcher: FSWatcher;
  readonly #key: string;
  readonly #exports: string;
  #lastTicket = '';

  constructor(stem: string, key: string, exports: string, answer: Answerer) {
    [this.#stem, this.#key, this.#exports, this.#answer] = [stem, key, exports, answer];
    writeFileSync(`${stem}.ask`, '', { mode: 0o600 });
    this.#watcher = watch(`${stem}.ask`, { persistent: false }, () => void this.#collect().catch(() => this.close()));
    this.#watcher.on('error', () => this.close());
    // Last, since the shell takes it to mean that somebody is listening.
    writeFileSync(`${stem}.reply`, '', { mode: 0o600 });
  }

  close(): void {
    this.#watcher.close();
    this.#lastTicket = '';
    for (const suffix of ['.ask', '.reply', '.draft']) rmSync(this.#stem + suffix, { force: true });
  }

  async #collect(): Promise<void> {
    const path = `${this.#stem}.ask`;
    const size = statOf(path)?.size ?? 0;
    if (size === 0 || size > LIMITS.requestBytes) return;
    const [ticket = '', key, count = '', ...fields] = readFileSync(path, 'utf8').split('\0');
    // The write may not be over yet.
    if (ticket === this.#lastTicket || fields.length !== Number(count) + 1) return;
    this.#lastTicket = ticket;
    const message = [count, ...fields.slice(0, -1), this.#exports].join('\0');
    const reply = key === this.#key ? await this.#answerAtOnce(message) : undefined;
    if (ticket !== this.#lastTicket) return;
    const draft = `${this.#stem}.draft`;
    writeFileSync(draft, reply === undefined ? ASK_AGAIN : `${ticket}\n${reply}`, { mode: 0o600 });
    renameSync(draft, `${this.#stem}.reply`);
  }

  /** `undefined` as soon as a tool has to be waited for. Its run goes on, and the relayed request joins it. */
  #answerAtOnce(message: string): Promise<string | undefined> {
    return new Promise((resolve) => {
      const giveUp = (): void => resolve(undefined);
      this.#answer(message, giveUp).then(resolve, giveUp);
    });
  }
}

/** The key and the environment of a relayed message that asks for a mailbox. */
export function mailboxWanted(message: string): { key: string; exports: string } | undefined {
  const [, key, exports] = /\0mailbox=(\d+)\0([^\0]*)$/.exec(message) ?? [];
  return key === undefined || exports === undefined ? undefined : { key, exports };
}
