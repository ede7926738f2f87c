import { decodeEscape } from './ansi-c.js';

export interface Word {
  /** With its quotes removed. Nothing is ever evaluated: an expansion that is not looked up stays as it was typed. */
  text: string;
  raw: string;
  /** It holds a `$…` or a substitution, so its real value is unknown. */
  expands: boolean;
  /** It holds a variable that was looked up. */
  looksUp?: boolean;
  /** It ends in such a variable's name, which may be only half typed. */
  endsInVariable?: boolean;
}

/** A variable's value, if it is known. */
export type LookUp = (name: string) => string | undefined;

export interface SimpleCommand {
  /** Without redirections. */
  words: Word[];
  /** The operator after it, such as `&&`, or `''` at the end. */
  terminator: string;
}

export type Quote = '' | "'" | '"' | "$'";

export interface CommandAtEnd {
  /** The last one is the word that the text ends in, which is empty after a space. */
  words: Word[];
  openQuote: Quote;
  /** The last word is a redirection's target or a comment. */
  outsideArguments: boolean;
}

export type Dialect = 'posix' | 'fish';

/** The simple commands of a chain. Those inside substitutions are part of a word. */
export function splitCommands(text: string): SimpleCommand[] {
  return new Splitter(text, 'posix').commands();
}

/** The command that the text ends in, which may be inside a substitution that is still open. */
export function commandAtEnd(text: string, dialect: Dialect, lookUp?: LookUp): CommandAtEnd {
  return new Splitter(text, dialect, lookUp).end();
}

/** The commands before the one that the text ends in, less those of subshells that have closed. */
export function earlierCommands(text: string, dialect: Dialect, lookUp?: LookUp): SimpleCommand[] {
  return new Splitter(text, dialect, lookUp).earlier();
}

export function firstCommand(text: string, dialect: Dialect, lookUp?: LookUp): Word[] {
  return new Splitter(text, dialect, lookUp).commands()[0]?.words ?? [];
}

/** The top level of the text, or one substitution in it. */
interface Level {
  opensAt: number;
  closer: string;
  commands: SimpleCommand[];
  /** For each open `(`, how many commands came before it. */
  subshells: number[];
  words: Word[];
  word?: { start: number; text: string; expands: boolean; variableEnd?: number };
  quote: Quote;
  redirecting: boolean;
}

const REDIRECTION = /&>>?|<<[<-]?|<[>&]?|>[>&|]?/y;
const OPERATOR = /&&|\|[|&]?|;;?|[&\n()]/y;
const PLAIN = /[^\s\\'"`$&|;<>()#]+/y;
/** `$A[1]` is an element in zsh and fish. */
const VARIABLE = /\$(?:[A-Za-z_]\w*(?![\w[])|\{[A-Za-z_]\w*\})/y;

// One pass with its own stack, so that no input is deep enough to overflow or slow enough to notice.
class Splitter {
  readonly #text: string;
  readonly #fish: boolean;
  readonly #lookUp: LookUp | undefined;
  readonly #outer: Level[] = [];
  readonly #inClosedSubshell = new Set<SimpleCommand>();
  #level = newLevel(0, '');
  #at = 0;
  #endsInComment = false;

  constructor(text: string, dialect: Dialect, lookUp?: LookUp) {
    this.#lookUp = lookUp;
    this.#text = text;
    this.#fish = dialect === 'fish';
    while (this.#at < text.length) this.#step();
  }

  commands(): SimpleCommand[] {
    while (this.#outer.length > 0) this.#closeSubstitution();
    this.#endCommand('');
    return this.#level.commands;
  }

  earlier(): SimpleCommand[] {
    const all = [...this.#outer, this.#level].flatMap(({ commands }) => commands);
    return all.filter((command) => !this.#inClosedSubshell.has(command));
  }

  end(): CommandAtEnd {
    const { words, quote, redirecting } = this.#level;
    const last = this.#currentWord() ?? { text: '', raw: '', expands: false };
    return { words: [...words, last], openQuote: quote, outsideArguments: redirecting || this.#endsInComment };
  }

  #step(): void {
    const { quote } = this.#level;
    const char = this.#text.charAt(this.#at);
    if (quote && quote.endsWith(char)) this.#setQuote('', 1);
    else if (char === '\\') this.#backslash();
    else if (quote === "'" || quote === "$'") this.#take(char);
    else if (char === '$') this.#dollar();
    else if (char === '`' && !this.#fish && this.#level.closer !== '`') this.#openSubstitution(1, '`');
    else if (quote) this.#take(char);
    else this.#unquoted(char);
  }

  #unquoted(char: string): void {
    const level = this.#level;
    if (char === ' ' || char === '\t' || char === '\r') {
      this.#endWord();
      this.#at++;
    } else if (char === "'" || char === '"') this.#setQuote(char, 1);
    else if (char === level.closer) {
      this.#at++;
      this.#closeSubstitution();
    } else if (char === '#' && !level.word) this.#skipComment();
    else if (char === '(' && (this.#fish || level.word || level.redirecting || level.closer)) {
      this.#openSubstitution(1, ')');
    } else if (!this.#redirection() && !this.#operator()) this.#take(this.#match(PLAIN) ?? char);
  }

  #redirection(): boolean {
    const redirection = this.#match(REDIRECTION);
    if (!redirection) return false;
    // The 2 of `2>` is no argument.
    if (/^\d+$/.test(this.#currentWord()?.raw ?? '')) this.#level.word = undefined;
    this.#endWord();
    this.#level.redirecting = true;
    this.#at += redirection.length;
    return true;
  }

  #operator(): boolean {
    const operator = this.#match(OPERATOR);
    if (!operator) return false;
    this.#endCommand(operator);
    const { commands, subshells } = this.#level;
    if (operator === '(') subshells.push(commands.length);
    if (operator === ')') {
      for (const command of commands.slice(subshells.pop() ?? commands.length)) this.#inClosedSubshell.add(command);
    }
    this.#at += operator.length;
    return true;
  }

  #backslash(): void {
    const { quote } = this.#level;
    const next = this.#text.charAt(this.#at + 1);
    if (quote === "$'") this.#take(...decodeEscape(this.#text, this.#at));
    else if (quote === "'" && !(this.#fish && "'\\".includes(next))) this.#take('\\');
    else if (next === '\n') this.#at += 2;
    else if (quote === '"' && !(this.#fish ? '"$\\' : '"$\\`').includes(next)) this.#take('\\');
    else this.#take(next, 1 + next.length);
  }

  #dollar(): void {
    const next = this.#text.charAt(this.#at + 1);
    if (next === '(') this.#openSubstitution(2, ')');
    else if (next === "'" && !this.#fish && !this.#level.quote) this.#setQuote("$'", 2);
    else if (!this.#variable()) {
      this.#take('$');
      if (/[\w{@*#?!$-]/.test(next)) this.#openWord().expands = true;
    }
  }

  #variable(): boolean {
    const typed = this.#lookUp && this.#match(VARIABLE);
    const value = typed && this.#lookUp?.(typed.replace(/[${}]/g, ''));
    if (!typed || value === undefined) return false;
    this.#take(value, typed.length);
    this.#openWord().variableEnd = this.#at;
    return true;
  }

  #skipComment(): void {
    const newline = this.#text.indexOf('\n', this.#at);
    this.#endsInComment = newline < 0;
    this.#at = newline < 0 ? this.#text.length : newline;
  }

  #openSubstitution(length: number, closer: string): void {
    this.#openWord().expands = true;
    this.#outer.push(this.#level);
    this.#level = newLevel(this.#at, closer);
    this.#at += length;
  }

  #closeSubstitution(): void {
    const { opensAt } = this.#level;
    this.#level = this.#outer.pop() ?? this.#level;
    this.#openWord().text += this.#text.slice(opensAt, this.#at);
  }

  #setQuote(quote: Quote, length: number): void {
    this.#take('', length);
    this.#level.quote = quote;
  }

  #take(text: string, length = text.length): void {
    this.#openWord().text += text;
    this.#at += length;
  }

  #openWord(): NonNullable<Level['word']> {
    return (this.#level.word ??= { start: this.#at, text: '', expands: false });
  }

  #currentWord(): Word | undefined {
    const { word } = this.#level;
    if (!word) return undefined;
    const found = { text: word.text, raw: this.#text.slice(word.start, this.#at), expands: word.expands };
    return word.variableEnd ? { ...found, looksUp: true, endsInVariable: word.variableEnd === this.#at } : found;
  }

  #endWord(): void {
    const word = this.#currentWord();
    if (!word) return;
    if (!this.#level.redirecting) this.#level.words.push(word);
    this.#level.word = undefined;
    this.#level.redirecting = false;
  }

  #endCommand(terminator: string): void {
    this.#endWord();
    const level = this.#level;
    if (level.words.length > 0) level.commands.push({ words: level.words, terminator });
    level.words = [];
    level.redirecting = false;
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    return pattern.exec(this.#text)?.[0];
  }
}

function newLevel(opensAt: number, closer: string): Level {
  return { opensAt, closer, commands: [], subshells: [], words: [], quote: '', redirecting: false };
}
