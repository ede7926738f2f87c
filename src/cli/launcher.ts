import { UserError } from '../base/errors.js';

/** `tab <launcher> <shell>` and `tab <launcher> complete -- <words>`. */
export async function run([launcher = '', ...args]: string[]): Promise<void> {
  if (args[0] === 'complete') {
    if (args[1] !== '--') throw new UserError(`usage: tab ${launcher} complete -- <words>`);
    await (await import('./complete.js')).run([launcher, ...args.slice(2)]);
    return;
  }
  (await import('./init.js')).printSetup(launcher, args);
}
