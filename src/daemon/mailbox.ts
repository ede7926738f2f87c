import { type FSWatcher, readFileSync, renameSync, rmSync, truncateSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LIMITS } from '../base/limits.js';
import { statOf } from '../base/stamp.js';
import type { Answerer } from './channel.js';

/** In place of a reply: the shell is to ask again through the relay, which can wait. */
const ASK_AGAIN = 'again';
/** All that an idle `<pid>.ask` holds. It keeps a page of the file in use, so that fish's write never meets a full disk. */
const READY = '+';

/**
 * fish's quick way to the daemon; shell/fish/mailbox.fish is the other end. fish can block on a FIFO for ever, but never
 * on a plain file. It appends its request to `<pid>.ask`, between two copies of a ticket, and looks for the ticket on
 * `<pid>.reply` for a moment.
 * The environment never goes into a file: it is the one that the relay last sent under the same key.
 */
export class Mailbox {
  readonly #stem: string;
  readonly #shell: number;
  readonly #answer: Answerer;
  readonly #watcher: FSWatcher;
  readonly #key: string;
  readonly #exports: string;
  #last: { ticket: string; reply: Promise<string>; notice: Promise<string> } | undefined;

  constructor(directory: string, shell: number, key: string, exports: string, answer: Answerer) {
    const stem = join(directory, String(shell));
    [this.#stem, this.#shell, this.#key, this.#exports, this.#answer] = [stem, shell, key, exports, answer];
    writeFileSync(`${stem}.ask`, READY, { mode: 0o600 });
    this.#watcher = watch(`${stem}.ask`, { persistent: false }, () => void this.#collect().catch(() => this.close()));
    this.#watcher.on('error', () => this.close());
    // Last, since the shell takes it to mean that somebody is listening.
    writeFileSync(`${stem}.reply`, '', { mode: 0o600 });
  }

  close(): void {
    this.#watcher.close();
    this.#last = undefined;
    for (const suffix of ['.ask', '.reply', '.draft']) rmSync(this.#stem + suffix, { force: true });
  }

  /** The answer to a request that fish stopped looking for, and now waits for through the relay. */
  resume(ticket: string, onNotice: (text: string) => void): Promise<string> | undefined {
    const last = this.#last;
    if (last?.ticket !== ticket) return undefined;
    void last.notice.then(onNotice);
    return last.reply;
  }

  async #collect(): Promise<void> {
    const path = `${this.#stem}.ask`;
    const size = statOf(path)?.size ?? 0;
    if (size <= READY.length || size > LIMITS.requestBytes) return;
    const [ticket = '', key, cwd = '', ...rest] = readFileSync(path, 'utf8').slice(READY.length).split('\0');
    // The write may not be over yet. The line, which comes first, may be any text.
    if (ticket === this.#last?.ticket || rest.length < 3 || rest.at(-2) !== ticket) return;
    if (key !== this.#key) {
      // The files may by now be another daemon's mailbox, whose replies this one must not overwrite.
      this.#watcher.close();
      return this.#post(ASK_AGAIN);
    }

    truncateSync(path, READY.length);
    // PWD is stale once the directory has been renamed. The relay finds the real one.
    if (!isSameFile(cwd, `/proc/${this.#shell}/cwd`)) return this.#post(ASK_AGAIN);
    const fields = ['fish', cwd, ...rest.slice(0, -2)];
    let onNotice: (text: string) => void = () => {};
    const notice = new Promise<string>((resolve) => (onNotice = resolve));
    const reply = this.#answer([fields.length, ...fields, this.#exports].join('\0'), onNotice);
    this.#last = { ticket, reply, notice };
    // A notice means that a tool has to be waited for.
    const text = await Promise.race([reply.then((answer) => `${ticket}\n${answer}`), notice.then(() => ASK_AGAIN)]);
    if (ticket === this.#last?.ticket) this.#post(text);
  }

  #post(text: string): void {
    const draft = `${this.#stem}.draft`;
    writeFileSync(draft, text, { mode: 0o600 });
    renameSync(draft, `${this.#stem}.reply`);
  }
}

function isSameFile(path: string, other: string): boolean {
  const [a, b] = [statOf(path), statOf(other)];
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}

/** What a relayed message that asks for a mailbox holds. The ticket is that of its try through the mailbox, if any. */
export function mailboxWanted(message: string): { key: string; ticket: string; exports: string } | undefined {
  // oxlint-disable-next-line no-control-regex
  const [, key, ticket = '', exports = ''] = /\0mailbox=(\d+):(\w*)\0([^\0]*)$/.exec(message) ?? [];
  return key === undefined ? undefined : { key, ticket, exports };
}
