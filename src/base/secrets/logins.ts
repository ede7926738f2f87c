// Tells `user:password` from the other pairs that scripts are full of: `test:unit`, `localhost:3000`, `node:22-alpine`.
import { isSecretName } from './names.js';

const PAIR = /(?:^|[=,])(?!-)([^\s:/=,]+):([^\s/\\]\S*)$/;
const LOGIN_FLAG = /^-[uU]$|user|login|account|proxy|basic/i;
const ACCOUNT = /^(?:admin\w*|root|user\w*|bot|guest|postgres|sa|\S+@\S+)$/i;
const COMMON_PASSWORD = /^(?:p[a@]ss\w*|pwd?|secret|changeme|letmein|qwerty|\d{6,})\d*$/i;
/** A variable, a host or a user's number with a port, a remote of git's, or a remote path. */
const NEVER_LOGIN = /^[^:]+:\$[{A-Z_]|^(?:localhost|[^@:]+\.[^@:]+|\d+):\d{1,5}$|^git@|^[^:]+:[~.]/;
/** What the names of scripts, tasks and tags are made of. */
const TASK_WORD = new RegExp(
  `^(?:pre|post)?(?:${`
    build test tests dev develop development prod production staging local start serve server client watch lint check fix
    format clean compile bundle copy gen generate create update sync deploy release publish preview docs types typecheck
    type scope tag unit e2e integration coverage ci db migrate seed install setup run css js ts esm cjs web app api all
    npm pnpm yarn bun node deno workspace catalog file link github tcp text json html xml junit lcov latest alpine`
    .trim()
    .replace(/\s+/g, '|')})$`,
  'i',
);
/** A word, a number, or a short word with a number: `unit`, `withCache`, `22`, `es2020`, `v8`, `e2e`, `i18n`. */
const PLAIN_PART = /^(?:[a-zA-Z]*|\d{1,5}|[a-z]{1,4}\d{1,4}|[a-z]\d{1,2}[a-z])$/;

/** `flag` is the one that the value is given to, if any. */
export function isLogin(value: string, flag: string): boolean {
  const [, name = '', rest] = PAIR.exec(value) ?? [];
  if (rest === undefined || NEVER_LOGIN.test(`${name}:${rest}`)) return false;
  if (LOGIN_FLAG.test(flag) || COMMON_PASSWORD.test(rest) || rest === name) return true;

  const parts = rest.split(/[-:_./*{},]/);
  const isTask = [name, ...parts].some((part) => TASK_WORD.test(part));
  const isPathOrVersion = /^[\w*./:-]*(?:\/[\w*./:@-]*|\.[a-z]{2,5})$|^[\^~]$|^[\^~v]?\d[\d.]*(?:-[\w.]+)?$/.test(rest);
  if (isPathOrVersion) return false;
  // Without a flag before it, `build:webpack5` is surely a script's name.
  if (isTask && !flag && /^[\w:.*{},-]+$/.test(rest)) return false;
  if (!parts.every((part) => PLAIN_PART.test(part))) return true;
  if (isTask) return false;
  const mayBeAnyLogin = flag !== '' && parts.length === 1;
  return mayBeAnyLogin || ACCOUNT.test(name) || isSecretName(name);
}
