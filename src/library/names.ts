/** `config` as `--config` and `c` as `-c`. */
export function withDashes(name: string): string {
  if (name.startsWith('-')) return name;
  return name.length === 1 ? `-${name}` : `--${name}`;
}

export function withoutDashes(name: string): string {
  return name.replace(/^-+/, '');
}

export function camelCase(name: string): string {
  return name.replace(/(?<=[^-])-([a-z])/g, (_match, letter: string) => letter.toUpperCase());
}

export function kebabCase(name: string): string {
  return name
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, '-')
    .replace(/(?<=.)_/g, '-')
    .toLowerCase();
}
