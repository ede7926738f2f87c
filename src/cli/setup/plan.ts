import { rmdirSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import type { Environment } from '../../base/context.js';
import { exactText } from '../../base/exact-text.js';
import { isInNodeVersion } from '../../base/installation.js';
import { statOf } from '../../base/stamp.js';
import { applyChanges, readUserFile } from '../../base/user-file.js';
import { dataDirectory, homeDirectory } from '../../base/xdg.js';
import { findToolOnPath } from '../../project/bins.js';
import { findOwnSetup, withoutAppendedText } from './appended.js';
import { Draft, type SetupPlan } from './draft.js';
import { hasMarks, lineNumberAt, withBlock, withoutBlocks } from './rc-block.js';
import { editionsOf, initFile, pathWord, type Target } from './targets.js';
import { setupText } from './text.js';

/** `binDirectory` holds the `tab` that is running. It joins PATH where no `tab` is found without it. */
export function planInstall(targets: Target[], env: Environment, binDirectory?: string): SetupPlan {
  const draft = new Draft();
  for (const target of targets.flatMap((one) => editionsOf(one, env))) {
    const file = initFile(target, env);
    draft.edit(
      file,
      'tab',
      () => Buffer.from(setupText(target.shell, env)),
      'XDG_DATA_HOME chooses another place for it.',
    );

    const [rc] = target.rcFiles(env);
    const { text, literal } = exactText(readUserFile(rc));
    const lines = [target.loadLine(pathWord(target, file, env))];
    const pathLine = binDirectory && target.pathLine(pathWord(target, binDirectory, env));
    if (pathLine && (!staysOnPath(env) || text.includes(literal(pathLine)))) lines.unshift(pathLine);

    const present = new Set(text.split('\n').map((line) => line.trim()));
    if (lines.every((line) => present.has(literal(line))) && !hasMarks(text)) continue;
    const advice = `Add ${lines.length > 1 ? 'these lines' : 'this line'} to it yourself:\n\n  ${lines.join('\n  ')}`;
    draft.editText(rc, (old) => withBlock(old, target.shell.name, lines.map(literal)), advice);
  }
  return draft.plan();
}

export function planUninstall(targets: Target[], env: Environment): SetupPlan {
  const draft = new Draft();
  // In reverse, so that blocks that share a file come out as they went in.
  for (const target of targets.toReversed()) {
    draft.edit(initFile(target, env), 'tab', () => undefined, 'Delete it yourself.');
    for (const rc of rcFilesThere(target, env)) {
      const withoutSetup = (old: string | undefined): string | undefined => {
        const rest = old && withoutBlocks(old, target.shell.name);
        return rest && withoutAppendedText(rest);
      };
      draft.editText(rc, withoutSetup, "Take tab's lines out of it yourself.");
    }
  }
  const plan = draft.plan();
  if (plan.byHand.length > 0) return plan;
  const leftovers = [...new Set(targets.flatMap((target) => rcFilesThere(target, env)))].flatMap((rc) => {
    const { text } = exactText(draft.contentOf(rc));
    const at = hasMarks(text) ? undefined : findOwnSetup(text);
    return at === undefined ? [] : `${rc} also loads tab at line ${lineNumberAt(text, at)}. Take that out yourself.`;
  });
  return { ...plan, byHand: leftovers };
}

/** Changes nothing if any file differs from what the plan saw. */
export function applyPlan({ changes }: SetupPlan, env: Environment): void {
  applyChanges(changes);
  if (changes.some(({ owner, after }) => owner === 'tab' && !after)) removeIfEmpty(dataDirectory(env), env);
}

/** A `tab` that belongs to one version of Node leaves PATH with it. */
function staysOnPath(env: Environment): boolean {
  const found = findToolOnPath('tab', env);
  return found !== undefined && !isInNodeVersion(found.target);
}

/** One that is a link to /dev/null, say, holds no set-up, and must not stop the others' uninstall. */
function rcFilesThere(target: Target, env: Environment): string[] {
  return target.rcFiles(env).filter((rc) => statOf(rc)?.isFile());
}

function removeIfEmpty(directory: string, env: Environment): void {
  try {
    rmdirSync(directory);
  } catch {
    return;
  }
  const parent = dirname(directory);
  if (!env.XDG_DATA_HOME && parent.startsWith(join(homeDirectory(env), sep))) removeIfEmpty(parent, env);
}
