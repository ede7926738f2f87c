// Tells credentials from the other words of a project's scripts and workflows. When unsure, a word counts as one.
import { isSecretName } from './secrets/names.js';
import { hasSecretShape } from './secrets/shapes.js';

export { isSecretName };

/** A shell's word. A quote that opens a value may lack its end, where the text was cut short. */
const WORD = /(?:"(?:\\.|[^"\\])*"|'[^']*'|(?<=^|[\s=])["'].*|\\(?!\r?\n)|[^\s\\])+/gs;
const SEPARATOR = /^(?:&&?|\|\|?|;)$/;
/** A variable's name gives nothing away, and neither does the shell's own syntax. */
const NO_VALUE = /^(?:\$\{\w+\}|\$[A-Z_\d]+|\$npm_\w+|%\w+%|[&|;<>=]*)$/;
/** The file that holds a key is not the key. */
const KEY_FILE = /^[\w./~-]+\.(?:pem|key|crt|p12|pfx|jks|json|txt|ya?ml|[cm]?[jt]s)$/;
/** In a command with such a word, `-p` gives a password and not a port or a project. */
const SIGNS_IN = /^(?:-[uU]\w*|--user(?:name)?(?:=.*)?|login|\w*(?:sql|mongo|maria|redis|ldap|pass|sign)[\w-]*)$/;
/** The `=` that ends a text in base64 is no assignment. */
const NAME_AND_EQUALS = /^([\w.-]+)=(?!=*$)/;
/** As in `-ume:password`. */
const LETTER_AND_LOGIN = /^(-u)(?=\S+:)/;
const PASSWORD_LETTER = /^(?:-[pPaw]|\/p)$/;
/** Only a sentence has these. A description may be one, and "Set the token for a site" holds no token. */
const PROSE = /^(?:the|an?|to|for|your|of|with|and|or|in|from|is)$/i;
const HIDDEN = '***';

/** Whether a value holds a credential. `flag` is the one that it is given to, if any. */
export function holdsSecret(value: string, flag = ''): boolean {
  if (isSecretName(flag) || hasSecretShape(value, flag)) return true;
  // It may be a whole command, as after `sh -c`.
  const inner = /\s/.test(value) ? (value.match(WORD) ?? []) : [];
  return inner.length > 1 && secretsAmong(inner).length > 0;
}

/** Those of a command's words, or their ends, that are credentials. */
export function secretsAmong(words: readonly string[]): string[] {
  return findSecrets(words).flatMap((secret) => secret ?? []);
}

/** A command's words, with stars in place of its credentials. */
export function wordsWithoutSecrets(words: readonly string[]): string[] {
  const secrets = findSecrets(words);
  return words.map((word, at) => (secrets[at] ? word.slice(0, -secrets[at].length) + HIDDEN : word));
}

/** A command line or a description, with stars in place of its credentials. */
export function withoutSecrets(text: string): string {
  const shown = wordsWithoutSecrets(text.match(WORD) ?? []);
  let at = 0;
  return text.replace(WORD, () => shown[at++] ?? '');
}

/** For each word, the end of it that is a credential, if any. */
function findSecrets(words: readonly string[]): (string | undefined)[] {
  // Each command but the first starts with the separator before it.
  const commands: string[][] = [[]];
  for (const word of words) {
    if (SEPARATOR.test(word)) commands.push([]);
    commands.at(-1)?.push(word);
  }
  return commands.flatMap((command, index) => {
    const signsIn = command.some((word) => SIGNS_IN.test(word));
    const firstSecret = firstSecretOperand(command, commands[index + 1]);
    return command.map((word, at) => {
      const isSecretOperand =
        at >= firstSecret && !/^-|^[A-Z]+_[A-Z_\d]+$/.test(word) && !NO_VALUE.test(unquoted(word));
      return isSecretOperand ? word : secretIn(word, nameBefore(command, at), signsIn);
    });
  });
}

/**
 * Where the words begin that are credentials by their place alone, as in `config set api_key X`, `secret set NAME X`,
 * `login me X` and `echo X | login --password-stdin`.
 */
function firstSecretOperand(command: string[], next: string[] = []): number {
  if (command.some((word) => PROSE.test(word))) return Infinity;
  const prints = command.findIndex((word) => word === 'echo' || word === 'printf');
  if (prints >= 0 && next[0] === '|' && next.some(isSecretName)) return prints + 1;
  for (const [at, word] of command.entries()) {
    const [before = '', after = ''] = [command[at - 1], command[at + 1]];
    if (at === 0 || word.includes('=') || word.startsWith('-')) continue;
    if (/^(?:set|add|--set|--define)$/.test(before) && isSecretName(word)) return at + 1;
    // A flag's value, as in `--filter login`, says nothing of the words after it.
    if (before.startsWith('-')) continue;
    if (word === 'login' && !after.startsWith('-')) return at + 2;
    if (/^secrets?$/.test(word) && /^(?:set|put|add|create)$/.test(after)) return at + 3;
    if (/(?:auth|api|access)[-_]?(?:token|key)$/i.test(word)) return at + 1;
  }
  return Infinity;
}

/** The flag that the word at `at` follows, or the name in `name = value`. */
function nameBefore(command: string[], at: number): string {
  const previous = command[at - 1] ?? '';
  if (previous === '=') return command[at - 2] ?? '';
  return /^(?:-(?!-no-)[^=]+|\/p)$/.test(previous) ? previous : '';
}

/** All of the word, or what follows `--flag=`, `NAME=` or `-p`. `flag` stands before the word. */
function secretIn(word: string, flag: string, signsIn: boolean): string | undefined {
  const isFlag = /^(?:--|-\w{1,3}$)/.test(word);
  const [head = '', name] =
    NAME_AND_EQUALS.exec(word) ?? LETTER_AND_LOGIN.exec(word) ?? (signsIn ? /^(-p)(?=.{4})/.exec(word) : null) ?? [];
  const end = word.slice(head.length);
  const value = unquoted(end);
  const takesSecret = (one: string): boolean =>
    isSecretName(one) ? !KEY_FILE.test(value) : signsIn && PASSWORD_LETTER.test(one) && !/^\d{1,5}(?::|$)/.test(value);

  if (!isFlag && takesSecret(flag)) return NO_VALUE.test(unquoted(word)) ? undefined : word;
  if (NO_VALUE.test(value) || KEY_FILE.test(value)) return undefined;
  const owner = name ?? (word.startsWith('-') ? '' : flag);
  return takesSecret(owner) || holdsSecret(value, owner) ? end : undefined;
}

function unquoted(word: string): string {
  return word.replace(/^\\?["']|\\?["']$/g, '');
}
