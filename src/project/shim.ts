import { dirname, resolve } from 'node:path';
import { readBytes } from './bytes.js';

const SHIM_BYTES = 32 * 1024;

/** The last line of a shim by pnpm 11 or later. */
const STATED_TARGET = /^# cmd-shim-target=(.+?)\r?$/m;
// The last path before the forwarded arguments is the program: an interpreter comes first.
const SHELL_TARGET = /"(?:\$basedir\w*\/([^"\n]+)|(\/[^"\n]+))" +"\$@"/;
const CMD_TARGET = /"(?:%~?dp0%?\\([^"\r\n]+)|([a-z]:\\[^"\r\n]+))" +%\*/i;

/** The file that a generated wrapper starts: pnpm's shell shims, and the `.cmd` shims of every manager on Windows. */
export function shimTarget(path: string): string | undefined {
  const text = shimText(path);
  const match = /\.cmd$/i.test(path) ? CMD_TARGET.exec(text) : shellTarget(text);
  return match ? resolve(dirname(path), (match[1] ?? match[2] ?? '').replaceAll('\\', '/')) : undefined;
}

export function shimText(path: string): string {
  return readBytes(path, 0, SHIM_BYTES).toString();
}

function shellTarget(text: string): RegExpExecArray | null {
  if (!text.startsWith('#!/bin/sh')) return null;
  return STATED_TARGET.exec(text) ?? (text.includes('\nbasedir=') ? SHELL_TARGET.exec(text) : null);
}
