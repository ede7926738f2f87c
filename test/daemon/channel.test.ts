import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Channel, openFifo } from '../../src/daemon/channel.js';
import { replyFrame } from '../../src/daemon/frames.js';
import { sandbox } from '../support/fixtures.js';
import { EVENTUALLY } from '../support/processes.js';

/** A channel, and a TAB from the shell's end of it, which gives all that the shell has read. */
function channelTo(answer) {
  const stem = join(sandbox().root, 'shell');
  execFileSync('mkfifo', [`${stem}.in`, `${stem}.out`]);
  const channel = new Channel(stem, answer);
  let received = '';
  const replies = new Socket({ fd: openFifo(`${stem}.out`), writable: false }).setEncoding('utf8');
  replies.on('data', (chunk) => (received += chunk));
  onTestFinished(() => {
    channel.close();
    replies.destroy();
  });
  return async (key, exports) => {
    received = '';
    channel.invite('1 2');
    writeFileSync(`${stem}.in`, ['1', 'line', key, exports, ''].join('\0'));
    await expect.poll(() => received.endsWith('\0') && channel.isReusable(), EVENTUALLY).toBe(true);
    return received;
  };
}

test('an environment is kept under its key, and never stands in for that of another key', async () => {
  const tab = channelTo(async (message) => message.split('\0').at(-1));
  expect(await tab('7', 'A=1')).toBe(`1 2\n${replyFrame('A=1')}`);
  expect(await tab('7', '')).toBe(`1 2 7\n${replyFrame('A=1')}`);
  expect(await tab('8', '')).toBe(`1 2 7\n${replyFrame('')}`);
});

test('a reply that is longer than the FIFO arrives whole, though a character is cut at its end', async () => {
  const reply = '語'.repeat(100_000);
  const tab = channelTo(async () => reply);
  expect(await tab('7', 'A=1')).toBe(`1 2\n${replyFrame(reply)}`);
});
