import { closeSync, openSync, readSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

const SHIM_BYTES = 32 * 1024;

// The last path before the forwarded arguments is the program: an interpreter comes first.
const SHELL_TARGET = /"(?:\$basedir(?:_win)?\/([^"\n]+)|(\/[^"\n]+))" +"\$@"/;
const CMD_TARGET = /"(?:%~?dp0%?\\([^"\r\n]+)|([a-z]:\\[^"\r\n]+))" +%\*/i;

/** The file that a generated wrapper starts: pnpm's shell shims, and the `.cmd` shims of every manager on Windows. */
export function shimTarget(path: string): string | undefined {
  const text = startOf(path);
  const match = /\.cmd$/i.test(path) ? CMD_TARGET.exec(text) : isShellShim(text) && SHELL_TARGET.exec(text);
  return match ? resolve(dirname(path), (match[1] ?? match[2] ?? '').replaceAll('\\', '/')) : undefined;
}

function isShellShim(text: string): boolean {
  return text.startsWith('#!/bin/sh') && text.includes('\nbasedir=');
}

function startOf(path: string): string {
  try {
    const descriptor = openSync(path, 'r');
    try {
      const buffer = Buffer.allocUnsafe(SHIM_BYTES);
      return buffer.toString('utf8', 0, readSync(descriptor, buffer));
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return '';
  }
}
