import { dirname, join } from 'node:path';
import { type Stamps, stampsOf } from '../../base/stamp.js';
import { fileHolds } from '../../project/byte-search.js';
import { fieldsOf } from '../../project/data-file.js';
import { dependsOn, findPackage } from '../../project/find-package.js';
import { isNative } from '../../project/native.js';
import { fileOnDisk, statInPackage } from '../../project/package-files.js';
import type { Tool } from '../../project/tool.js';
import { reachableCode } from './code.js';
import { compiledCode } from './compiled.js';
import { findBinary, isGoProgram } from './native.js';
import { CodeFile } from './source.js';

/** `detected` may run in the project. `hinted` must first answer a handshake in the scratch room. */
export type Strength = 'detected' | 'hinted';

const MIB = 1024 * 1024;
/** How much code is read on the off chance, and how much for something that is expected to be there. */
const REACH = { near: { files: 40, bytes: MIB }, far: { files: 400, bytes: 32 * MIB } };
const HAND_WRITTEN_BYTES = 128 * 1024;
/** The most files to watch for changes, since every TAB checks each of them. */
const MAX_WATCHED = 32;
const STARTS_NATIVE_CODE = /child_process|execa|cross-spawn|Bun\.spawn|\.node["'`]|^\s*exec /m;

/** What can be learned about a tool by reading. Files are read as questions need them. */
export class Evidence {
  /** The files that the conclusions rest on. */
  readonly watched: Stamps = {};
  readonly binary: string | undefined;
  /** The binary is a JavaScript runtime with the tool's code in it, which is read like any other. */
  readonly isCompiledScript: boolean;
  readonly #read: CodeFile[] = [];
  readonly #unread: Iterator<CodeFile, void>;

  constructor(readonly tool: Tool) {
    this.watch(tool.target);
    if (tool.owner) this.watch(join(tool.owner.directory, 'package.json'));
    const native = statInPackage(tool.target)?.isFile() && isNative(tool.target);
    this.#unread = native ? [].values() : reachableCode(tool, (path) => this.#watchIfRoom(path));
    this.binary = native ? tool.target : this.#launchedBinary();
    if (this.binary) this.watch(this.binary);
    const code = this.binary === undefined ? undefined : compiledCode(this.binary);
    if (this.binary && code) this.#read.unshift(new CodeFile(this.binary, tool.owner, false, code));
    this.isCompiledScript = code !== undefined;
  }

  watch(path: string): void {
    const file = fileOnDisk(path);
    if (!(file in this.watched)) Object.assign(this.watched, stampsOf([file]));
  }

  /** Watches all the nearby code, for a tool that people edit. A directory is watched too, since a new file there may be a new command. */
  watchAllCode(): void {
    this.find('near', ({ path }) => {
      if (dirname(path) !== this.tool.owner?.directory) this.#watchIfRoom(dirname(path));
      return false;
    });
  }

  dependsOn(name: string): boolean {
    return this.tool.owner !== undefined && dependsOn(this.tool.owner, name);
  }

  /** The first of the tool's files, within `reach`, that passes `test`. */
  find(reach: keyof typeof REACH, test: (source: CodeFile) => boolean): CodeFile | undefined {
    let bytes = 0;
    for (let at = 0; at < REACH[reach].files && bytes < REACH[reach].bytes; at++) {
      const source = (this.#read[at] ??= this.#unread.next().value as CodeFile);
      if (!source || test(source)) return source;
      bytes += source.size;
    }
    return undefined;
  }

  /** Whether the tool's code imports a library or, having bundled it, holds one of its markers. */
  uses(library: string, ...markers: string[]): Strength | undefined {
    const declared = this.dependsOn(library);
    const source = this.find(
      declared ? 'far' : 'near',
      (file) => file.importsPackage(library) || (markers.length > 0 && file.holds(...markers)),
    );
    if (!source || this.#lacksOptionalPeer(source, library)) return undefined;
    return declared && !source.borrowed ? 'detected' : 'hinted';
  }

  holds(...markers: string[]): boolean {
    return this.find('far', (source) => !source.borrowed && source.holds(...markers)) !== undefined;
  }

  /** Whether the word stands alone in a string. */
  quotes(word: string): boolean {
    return this.holds(...['"', "'", '`'].map((quote) => quote + word + quote));
  }

  /** All the tool's own code if there is little of it, and else nothing. */
  handWritten(): string {
    let text = '';
    const overflow = this.find('near', (source) => {
      if (!source.borrowed) text += `${source.text}\n`;
      return !source.borrowed && Math.max(text.length, source.size) > HAND_WRITTEN_BYTES;
    });
    return overflow ? '' : text;
  }

  /** Whether the binary holds a marker of a Go or Zig library. A large program that is not Go is not searched. */
  binaryHolds(...markers: string[]): boolean {
    if (!this.binary || this.binary.endsWith('.node')) return false;
    const size = statInPackage(this.binary)?.size ?? 0;
    return (size < 8 * MIB || isGoProgram(this.binary, size)) && fileHolds(this.binary, markers);
  }

  #launchedBinary(): string | undefined {
    const launcher = this.handWritten();
    if (!STARTS_NATIVE_CODE.test(launcher) || !/argv|\$@/.test(launcher)) return undefined;
    return findBinary(this.tool, launcher, (path) => this.watch(path));
  }

  #lacksOptionalPeer(source: CodeFile, library: string): boolean {
    const { owner } = source;
    if (!owner || !fieldsOf(fieldsOf(owner.manifest.peerDependenciesMeta)[library]).optional) return false;
    return source.importsPackage(library) && !findPackage(library, owner, (path) => this.watch(path));
  }

  #watchIfRoom(path: string): void {
    if (Object.keys(this.watched).length < MAX_WATCHED) this.watch(path);
  }
}
