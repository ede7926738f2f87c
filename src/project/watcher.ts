import { type FSWatcher, lstatSync, readFileSync, statfsSync, watch } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { stampOf } from '../base/stamp.js';
import { letOthersRun } from '../base/waiting.js';

export type StampMap = ReadonlyMap<string, string | undefined>;

// ext4, Btrfs, XFS, ZFS, F2FS, tmpfs and overlayfs. Network and VM mounts do not report edits made at the other end.
const LOCAL_FILE_SYSTEMS = [0xef53, 0x9123683e, 0x58465342, 0x2fc12fc1, 0xf2f52010, 0x01021994, 0x794c7630];
const MAX_ACTIVE_WATCHERS = 4;
// All of them together take at most a quarter of the user's watches, which editors and dev servers need too.
const SHARE_OF_WATCHES = 1 / 4 / MAX_ACTIVE_WATCHERS;

const active = new Set<Watcher>();

/**
 * Spares a request from checking thousands of stamps. Only Linux is trusted with this: inotify queues an event before
 * the write returns, so the event is always ahead of the next TAB. Whatever is not watched is left to its stamp.
 */
export class Watcher {
  #watches = new Map<string, { stamp: string; handle: FSWatcher }>();
  #unwatched: StampMap | undefined;
  /** Counts the times that it was distrusted. */
  #stirs = 0;

  /** The stamps that still need checking, or `undefined` when all do, because something has stirred. */
  async unwatched(): Promise<StampMap | undefined> {
    if (!this.#unwatched) return undefined;
    // The second turn is sure to follow a fresh poll for events.
    await nextTurn();
    await nextTurn();
    return this.#unwatched;
  }

  distrust(): void {
    this.#unwatched = undefined;
    this.#stirs++;
  }

  /** Watches these paths and no others. */
  async cover(stamps: StampMap): Promise<void> {
    active.delete(this);
    active.add(this);
    for (const oldest of [...active].slice(0, -MAX_ACTIVE_WATCHERS)) oldest.close();
    for (const [path, { stamp }] of this.#watches) if (stamps.get(path) !== stamp) this.#drop(path);
    const stirs = this.#stirs;
    const budget = watchBudget();
    const localDevices = new Map<number, boolean>();
    const unwatched = new Map<string, string | undefined>();
    for (const [path, stamp] of stamps) {
      if (stamp !== undefined && !this.#watches.has(path) && this.#watches.size < budget) {
        this.#add(path, stamp, localDevices);
      }
      if (!this.#watches.has(path)) unwatched.set(path, stamp);
      await letOthersRun();
      if (!active.has(this)) return;
    }
    // A watch that ended meanwhile is in neither list.
    if (this.#stirs === stirs) this.#unwatched = unwatched;
  }

  #add(path: string, stamp: string, localDevices: Map<number, boolean>): void {
    try {
      const stats = lstatSync(path);
      if (!localDevices.has(stats.dev)) localDevices.set(stats.dev, LOCAL_FILE_SYSTEMS.includes(statfsSync(path).type));
      if (stats.isSymbolicLink() || !localDevices.get(stats.dev)) return;
      // A watch ends at its first event, so that a running build does not keep the daemon busy.
      const end = (): void => this.#drop(path);
      this.#watches.set(path, { stamp, handle: watch(path, { persistent: false }, end).on('error', end) });
      if (stampOf(path) !== stamp) end();
    } catch {
      // The path is gone, or the system is out of watches.
    }
  }

  #drop(path: string): void {
    this.#watches.get(path)?.handle.close();
    this.#watches.delete(path);
    this.distrust();
  }

  close(): void {
    this.distrust();
    for (const path of this.#watches.keys()) this.#drop(path);
    active.delete(this);
  }
}

function watchBudget(): number {
  try {
    return Number(readFileSync('/proc/sys/fs/inotify/max_user_watches', 'utf8')) * SHARE_OF_WATCHES;
  } catch {
    return 0;
  }
}
