import { fieldsOf, textOf } from './data-file.js';
import { isComment, type Package, textEntries } from './manifest.js';

/** Programs that stand for a whole script, and the manifest's key under which each finds the real command. */
const STAND_INS = new Map([['wireit', 'wireit']]);
/** The managers run these by themselves. */
const LIFECYCLE =
  /^(?:(?:pre|post)(?:install|uninstall|pack|publish|version|prepare)|prepare|prepublishOnly|pnpm:devPreinstall)$/;
/** `?lint`, `_comment` and `lint:comment` can be run, unlike `// lint`, but are written as notes. */
const NOTE = /^\?|(?:^_+|:)comments?(?:$|[\d:_-])|^comments?[\d:_-]/i;

/** Names and bodies, in the order written, less the keys that can only be comments. */
export function scriptsOf(owner: Package): [name: string, body: string][] {
  return textEntries(owner.fields.scripts)
    .filter(([name, body]) => !isComment(name) && body.trim() !== '')
    .map(([name, body]) => [name, textOf(standIn(owner, name).command) ?? body]);
}

/** A hook or a note, which nobody means to start by name. */
export function isMinorScript({ fields }: Package, name: string): boolean {
  const hooked = /^(?:pre|post)(.+)/.exec(name)?.[1];
  return (
    (hooked !== undefined && Object.hasOwn(fieldsOf(fields.scripts), hooked)) || LIFECYCLE.test(name) || NOTE.test(name)
  );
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
