/** A client that sends this header gets `102 Processing` while it waits. Plain HTTP clients may not expect that. */
export const HEARTBEAT_HEADER = 'tab-heartbeat';

/** After this long with no heartbeat a client gives up. The shell scripts wait the same. */
export const SILENCE_MS = 1000;

/** Early, because bash heeds Ctrl-C only from the first heartbeat on. */
const FIRST_BEAT_MS = 40;

/** Lets a client tell a slow tool from a frozen daemon without knowing the configured wait. */
export async function withHeartbeat<Result>(beat: () => void, work: Promise<Result>): Promise<Result> {
  let timer = setTimeout(function again(): void {
    beat();
    timer = setTimeout(again, SILENCE_MS / 5);
  }, FIRST_BEAT_MS);
  try {
    return await work;
  } finally {
    clearTimeout(timer);
  }
}
