import { execFileSync } from 'node:child_process';
import { Socket } from 'node:net';
import { join } from 'node:path';
import { systemProgram } from '../tools/run/confine/confined.js';
import { type Answerer, Channel, openFifo } from './channel.js';
import { SILENCE_MS } from './heartbeat.js';
import { removeShellFifos } from './lifecycle.js';
import { Mailbox, mailboxWanted } from './mailbox.js';
import { isAlive } from './processes.js';
import type { Runtime } from './runtime.js';
import type { Service } from './service.js';
import { decodeShellRequest } from './shell-request.js';

/**
 * The shells' transport: bash has no sockets, and for zsh HTTP would double the time of a warm answer. A shell writes
 * `<pid> <nonce>` to the bell, waits for that ticket on `<pid>.out`, and sends its request on `<pid>.in`, in pieces.
 * Heartbeats follow as empty lines, then the frames of frames.ts. FIFOs keep the environment off the disk. The ticket
 * comes back with the key of the environment that the daemon has, so a shell sends only one that has changed.
 */
export function answerBell({ bell, directory }: Runtime, service: Service): void {
  const channels = new Map<number, Channel>();
  const mailboxes = new Map<number, Mailbox>();
  const answer: Answerer = async (message, onNotice) => service.replyToShell(decodeShellRequest(message), onNotice);

  function forgetClosedShells(): void {
    for (const shell of channels.keys()) if (!isAlive(shell)) close(shell);
    for (const shell of mailboxes.keys()) if (!isAlive(shell)) closeMailbox(shell);
    removeShellFifos(directory);
  }

  function close(shell: number): void {
    channels.get(shell)?.close();
    channels.delete(shell);
  }

  function closeMailbox(shell: number): void {
    mailboxes.get(shell)?.close();
    mailboxes.delete(shell);
  }

  function answerRelayed(shell: number, message: string, onNotice: (text: string) => void): Promise<string> {
    const wanted = mailboxWanted(message);
    const resumed = wanted && mailboxes.get(shell)?.resume(wanted.ticket, onNotice);
    if (wanted && !resumed) openMailbox(shell, wanted.key, wanted.exports);
    return resumed ?? answer(message, onNotice);
  }

  function openMailbox(shell: number, key: string, exports: string): void {
    closeMailbox(shell);
    try {
      mailboxes.set(shell, new Mailbox(directory, shell, key, exports, answer));
    } catch {
      // Out of watches or of space. The shell goes on through the relay.
    }
  }

  function ring(shell: number, ticket: string): void {
    // A shell that rings while its last TAB is open has given up on it, and that late reply must go nowhere.
    if (!channels.get(shell)?.isReusable()) {
      close(shell);
      const relayed: Answerer = (message, onNotice) => answerRelayed(shell, message, onNotice);
      channels.set(shell, new Channel(join(directory, String(shell)), relayed));
      setTimeout(forgetClosedShells, SILENCE_MS);
    }
    channels.get(shell)?.invite(ticket);
  }

  execFileSync(systemProgram('mkfifo', process.env) ?? '/usr/bin/mkfifo', ['-m', '600', bell], { stdio: 'ignore' });
  let unfinished = '';
  new Socket({ fd: openFifo(bell), writable: false }).setEncoding('latin1').on('data', (chunk: string) => {
    const tickets = (unfinished + chunk).split('\n');
    unfinished = tickets.pop()?.slice(-100) ?? '';
    for (const ticket of tickets.filter((line) => /^\d{1,9} \d+$/.test(line))) {
      try {
        ring(Number.parseInt(ticket, 10), ticket);
      } catch {
        // With no FIFOs to answer on, the shell's wait runs out and it answers the TAB without us.
      }
    }
  });
}
