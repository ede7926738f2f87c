/** A client that sends this header gets `102 Processing` while it waits. Plain HTTP clients may not expect that. */
export const HEARTBEAT_HEADER = 'tab-heartbeat';

/** After this long with no heartbeat a client gives up. The shell scripts wait the same. */
export const SILENCE_MS = 1000;

/** Lets a client tell a slow tool from a frozen daemon without knowing the configured wait. */
export async function withHeartbeat<Result>(beat: () => void, work: Promise<Result>): Promise<Result> {
  const timer = setInterval(beat, SILENCE_MS / 5);
  try {
    return await work;
  } finally {
    clearInterval(timer);
  }
}
