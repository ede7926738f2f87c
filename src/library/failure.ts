import { messageOf } from '../base/errors.js';

/** `tab check` looks for this on stderr. The shell scripts discard stderr, so a user never sees it. */
export const SOURCE_FAILED = 'A completion source failed: ';

export function reportFailure(cause: unknown, where?: string): void {
  console.error(`${SOURCE_FAILED}${where ? `${where}: ` : ''}${messageOf(cause)}`);
}
