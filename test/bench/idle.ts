import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { daemonStatus, processesOf } from '../support/processes.js';

export const IDLE_MS = 10_000;

/** What the daemon uses once the work that requests left behind is over. */
export async function idleCpuMs(box) {
  const { pid } = await daemonStatus(box);
  const cpuMs = () => {
    const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(' ').slice(13, 15);
    return (Number(user) + Number(system)) * 10;
  };
  const isWorking = () => processesOf(box, /node_modules|warm --ahead/).length > 0;
  // Until it has been quiet for as long, since V8 collects garbage some seconds after the last request.
  for (let quietMs = 0; quietMs < IDLE_MS; quietMs = isWorking() ? 0 : quietMs + 50) await sleep(50);
  const before = cpuMs();
  await sleep(IDLE_MS);
  return cpuMs() - before;
}
