/** A package's name, or the start of one. Nothing else that is typed is ever looked up or sent. */
const NAME = /^(?:@[a-z\d][\w.-]*\/(?:[a-z\d_][\w.-]*)?|[a-z\d][\w.-]*)$/i;
const MAX_NAME_LENGTH = 214;

export function isNameOrStart(text: string): boolean {
  return text.length <= MAX_NAME_LENGTH && NAME.test(text);
}

/** `@acme` for `@acme/ui`. */
export function scopeOf(name: string): string | undefined {
  return /^@[^/]+(?=\/)/.exec(name)?.[0];
}

/** `@acme/ui@^1` is `@acme/ui` and `^1`. With no `@` after the name there is no version. */
export function splitVersion(wanted: string): [name: string, version?: string] {
  const at = wanted.indexOf('@', 1);
  return at < 0 ? [wanted] : [wanted.slice(0, at), wanted.slice(at + 1)];
}

/** `@types/babel__core` for `@babel/core`. */
export function typesPackageOf(name: string): string {
  return `@types/${name.replace(/^@([^/]+)\//, '$1__')}`;
}
