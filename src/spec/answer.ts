export interface Candidate {
  value: string;
  description?: string;
  /** A heading in shells that have them, such as `scripts`. */
  group?: string;
  /** Valid but seldom meant, such as a `prebuild` hook. It is offered only when nothing else fits. */
  minor?: boolean;
}

/** Narrows file completion. Directories always stay on offer, so that the user can descend. */
export interface FileFilter {
  /** Directories only. */
  directories?: boolean;
  /** Without the dot. */
  extensions?: string[];
  /** Base names, where `*` stands for any text. */
  patterns?: string[];
  /** The directory that relative paths start from, when it is not the shell's. */
  within?: string;
}

/** `true`: the shell's own files when no candidate matches. A filter: its files, beside the candidates. */
export type Files = boolean | FileFilter;

export interface Answer {
  /** Unescaped, filtered by prefix, and bare values after `--flag=`. */
  candidates: Candidate[];
  files: Files;
  /** With no candidates: those that hold the word further in, as `src/billing/a.test.ts` holds `bill`. */
  innerMatches?: Candidate[];
  /** The candidates are such inner matches, so the shell has to replace the word. */
  replacesWord?: boolean;
  /** Implied for a value that ends in `=` or `/`, and a flag that ends in `:`. */
  noSpace?: boolean;
  keepOrder?: boolean;
  /** Text to show and never to insert. */
  hints?: string[];
  /** The tool that had not answered in time. Files are then only a guess. */
  stillAsking?: string;
  /** Not a word that we know better: the completer that the command had before gets it, or else files. */
  notOurs?: boolean;
}

export const NO_OPINION: Answer = { candidates: [], files: true };

/** Cuts `--flag=val` into `--flag=` and `val`. Any other word has an empty head. */
export function splitAttachedValue(word: string): { head: string; value: string } {
  const cut = word.startsWith('-') ? word.indexOf('=') + 1 : 0;
  return { head: word.slice(0, cut), value: word.slice(cut) };
}

/** The candidates that start with `prefix`, each value once. */
export function matching(candidates: Iterable<Candidate>, prefix: string): Candidate[] {
  const byValue = new Map<string, Candidate>();
  for (const candidate of candidates) {
    if (candidate.value.startsWith(prefix) && !byValue.has(candidate.value)) byValue.set(candidate.value, candidate);
  }
  return [...byValue.values()];
}

/** Authors write `json`, `.json` and `*.json` alike. */
export function bareExtension(extension: string): string {
  return extension.replace(/^\*?\./, '');
}

export function endsOpen(value: string): boolean {
  return value.endsWith('=') || value.endsWith('/') || (value.startsWith('-') && value.endsWith(':'));
}
