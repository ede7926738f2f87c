import { fieldsOf, textOf } from './data-file.js';
import { isComment, type Package, textEntries } from './manifest.js';

/** Programs that stand for a whole script, and the manifest's key under which each finds the real command. */
const STAND_INS = new Map([['wireit', 'wireit']]);
const LIFECYCLE =
  /^(?:(?:pre|post)(?:install|uninstall|pack|publish|version|prepare)|prepare|prepublishOnly|pnpm:devPreinstall)$/;

/** Names and bodies, in the order written, less the keys that can only be comments. */
export function scriptsOf(owner: Package): [name: string, body: string][] {
  return textEntries(owner.fields.scripts)
    .filter(([name, body]) => !isComment(name) && body.trim() !== '')
    .map(([name, body]) => [name, textOf(standIn(owner, name).command) ?? body]);
}

/** One that a manager starts by itself, such as `prebuild` beside `build`. */
export function isHook({ fields }: Package, name: string): boolean {
  const hooked = /^(?:pre|post)(.+)/.exec(name)?.[1];
  return (hooked !== undefined && Object.hasOwn(fieldsOf(fields.scripts), hooked)) || LIFECYCLE.test(name);
}

/** `?lint`, `_comment` and `lint:comment` can be run, unlike `// lint`, but are written as notes. */
export function isNote(name: string): boolean {
  return /^\?|(?:^_+|:)comment(?:$|[\d:_-])|^_+comments$/i.test(name);
}

/** What the project has written about a script, if anything. */
export function describeScript(owner: Package, name: string): string | undefined {
  const { fields, descriptions } = owner;
  const scripts = fieldsOf(fields.scripts);
  return (
    descriptions?.get(name) ??
    textOf(fieldsOf(fields['scripts-info'])[name]) ??
    textOf(fieldsOf(fieldsOf(fields.ntl).descriptions)[name]) ??
    textOf(standIn(owner, name).description) ??
    [`?${name}`, `//${name}`, `// ${name}`, `#${name}`, `# ${name}`, `${name}:comment`]
      .map((key) => textOf(scripts[key])?.replace(/^echo +(['"]?)(.*)\1$/, '$2'))
      .find(Boolean)
  );
}

function standIn({ fields }: Package, name: string): Package['fields'] {
  const key = STAND_INS.get(textOf(fieldsOf(fields.scripts)[name]) ?? '');
  return key === undefined ? {} : fieldsOf(fieldsOf(fields[key])[name]);
}
