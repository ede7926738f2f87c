import { realPathOf } from '../../base/directories.js';
import { exactText } from '../../base/exact-text.js';
import { type FileChange, readUserFile, sameBytes, writeObstacle } from '../../base/user-file.js';
import { UnpairedMark } from './rc-block.js';

/** Everything that an install or an uninstall will do. Making one only reads. */
export interface SetupPlan {
  changes: Change[];
  /** What only the user can do, as paragraphs. */
  byHand: string[];
}

export interface Change extends FileChange {
  owner: 'user' | 'tab';
}

/** A plan in the making. Edits build on each other, because two shells' rc files may be links to one file. */
export class Draft {
  readonly #changes = new Map<string, Change>();
  readonly #byHand = new Set<string>();

  contentOf(path: string): Buffer | undefined {
    return this.#changeOf(path, 'user').after;
  }

  edit(path: string, owner: Change['owner'], edit: (old?: Buffer) => Buffer | undefined, advice: string): void {
    const change = this.#changeOf(path, owner);
    const after = edit(change.after);
    if (sameBytes(change.after, after)) return;
    const obstacle = writeObstacle(path);
    if (obstacle) this.#byHand.add(`${path} ${obstacle}. ${advice}`);
    else this.#changes.set(realPathOf(path) ?? path, { ...change, after });
  }

  editText(path: string, edit: (old: string | undefined) => string | undefined, advice: string): void {
    const editBytes = (old?: Buffer): Buffer | undefined => {
      const { text, encode } = exactText(old);
      const edited = edit(old && text);
      return edited === undefined ? undefined : encode(edited);
    };
    try {
      this.edit(path, 'user', editBytes, advice);
    } catch (error) {
      if (!(error instanceof UnpairedMark)) throw error;
      this.#byHand.add(`${path} ${error.message}. Take out what is left of that block, and run this again.`);
    }
  }

  plan(): SetupPlan {
    return { changes: [...this.#changes.values()], byHand: [...this.#byHand] };
  }

  #changeOf(path: string, owner: Change['owner']): Change {
    const before = readUserFile(path);
    return this.#changes.get(realPathOf(path) ?? path) ?? { path, owner, before, after: before };
  }
}
