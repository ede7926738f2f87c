// Tells credentials from the other words of a project's scripts and workflows. When unsure, a word counts as one.

const SECRET_WORD = /token|secret|passw|passphrase|credential|cookie|bearer|private|webhook|signature|(?:key|auth)s?$/;
/** These are parts of innocent words too: `--passes`, `--path`, `--signal`. */
const SECRET_PART = new Set(['authorization', 'pwd', 'pw', 'otp', 'jwt', 'dsn', 'sig', 'creds', 'salt', 'pin']);
/** These tell only at the end of a name, and not in `--pass-with-no-tests`. */
const SECRET_LAST_PART = new Set(['pass', 'pat', 'header', 'headers']);
const KNOWN_PREFIX =
  /(?<![a-z\d])(?:gh[pousr]_|github_pat_|gl(?:pat|dt|rt|ptt)-|[sr]k_(?:live|test)_|whsec_|sk-\w|xox[a-z]-|xapp-|A[KS]IA[A-Z\d]|AIza|ya29\.|eyJ|SG\.\w|hf_|npm_[A-Za-z\d]{16}|pypi-Ag|do[opr]_v1_|shp(?:at|ss|ca)_|sntry[su]_|chpt_|dckr_pat_|lin_api_|nfp_|sbp_|figd_|hv[sb]\.|dp\.(?:st|pt)\.|-----BEGIN)/;
const LOGIN_IN_URL = /:\/\/[^/@\s]+@/;
/** Whoever has the address of a chat's hook can post to it. */
const HOOK_URL = /:\/\/\S*hooks?\b\S*\/\S/i;
const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i;
/** `name=value`, `name: value` and `"name":"value"`, anywhere in a word. */
const NAMED_VALUE = /(?<![\w.-])([\w.-]+)\\?["']?\s?(?:=|:(?=[\s"'\\]))\s?\\?["']?[^\s$"'\\]/g;
const SCHEME_AND_TOKEN = /\b(?:bearer|basic) [^\s$]/i;
const LOGIN_FLAG = /^-[uUa]$|user|login|account|proxy/i;
const ACCOUNT = /^(?:admin\w*|root|user\w*|bot|guest|postgres|sa|\S+@\S+)$/i;
const WORD = /(?:"[^"]*"|'[^']*'|\S)+/g;
const HIDDEN = '***';

/** Whether a flag's or a variable's name says that its value is a credential. */
export function isSecretName(name: string): boolean {
  const parts = name
    .replace(/(?<=[a-z])(?=[A-Z])/g, '-')
    .toLowerCase()
    .split(/[^a-z]+/)
    .filter(Boolean);
  return (
    parts.some((part) => SECRET_WORD.test(part) || SECRET_PART.has(part)) || SECRET_LAST_PART.has(parts.at(-1) ?? '')
  );
}

/** Whether a value holds a credential. `flag` is the one that it is given to, if any. */
export function holdsSecret(value: string, flag = ''): boolean {
  if ([KNOWN_PREFIX, LOGIN_IN_URL, HOOK_URL, UUID, SCHEME_AND_TOKEN].some((pattern) => pattern.test(value)))
    return true;
  if (isSecretName(flag) || looksRandom(value) || isLogin(value, flag)) return true;
  return [...value.matchAll(NAMED_VALUE)].some(([, name = '']) => isSecretName(name));
}

/** `user:password` and `API_KEY:abc`, but not `test:unit` or `localhost:3000`. */
function isLogin(value: string, flag: string): boolean {
  const [, name = '', rest] = /(?:^|[=,])["']?([^\s:/=,"']+):([^\s/$][^\s]*)$/.exec(value) ?? [];
  if (rest === undefined) return false;
  const isPlain = /^(?:[a-z*][a-z*:_./-]*|e2e|[a-z]{1,4}\d{1,4}|v?\d[\d.:]*(?:-[a-z]+)?)["']?$/i.test(rest);
  return (
    LOGIN_FLAG.test(flag) ||
    ACCOUNT.test(name) ||
    isSecretName(name) ||
    isSecretName(rest) ||
    (!isPlain && /^[^:]{6,}$/.test(rest) && !rest.includes('/'))
  );
}

/** A long run of letters and digits, or a shorter one that mixes them with both cases. */
function looksRandom(value: string): boolean {
  return (value.match(/[A-Za-z\d]{8,}/g) ?? []).some((run) => {
    const changes = run.match(/[a-z]+|[A-Z]+|\d+/g)?.length ?? 0;
    if (!/\d/.test(run)) return run.length >= 20 && changes > run.length / 2;
    return run.length >= 16
      ? changes >= 4 || run.length >= 24
      : /[a-z]/.test(run) && /[A-Z]/.test(run) && /\d[A-Za-z]/.test(run) && changes >= 4;
  });
}

/** Those of a command's words that are credentials. */
export function secretsAmong(words: readonly string[]): string[] {
  return words.flatMap((word, at) => secretIn(word, words[at - 1]) ?? []);
}

/** A command line or a description, with stars in place of its credentials. */
export function withoutSecrets(text: string): string {
  let previous: string | undefined;
  return text.replace(WORD, (word) => {
    const secret = secretIn(word, previous);
    previous = word;
    return secret === undefined ? word : word.slice(0, -secret.length) + HIDDEN;
  });
}

/** The end of the word that is a credential: all of it, or what follows `--flag=` or `NAME=`. */
function secretIn(word: string, previous = ''): string | undefined {
  const [head = '', name] = /^([\w.-]+)=/.exec(word) ?? [];
  const value = word.slice(head.length);
  const isValueOfFlag = !word.startsWith('-') && /^-[^=]*$/.test(previous);
  // A variable's name gives nothing away, and neither does the shell's own syntax.
  if (/^["']?(?:\$\{?\w+\}?|%\w+%)?["']?$|^[&|;<>]+$/.test(value)) return undefined;
  if (isValueOfFlag && isSecretName(previous)) return word;
  return holdsSecret(value, name ?? (isValueOfFlag ? previous : '')) ? value : undefined;
}
