import { bytesInPackage } from './package-files.js';

/** How a program starts: Mach-O (thin and universal), PE, and elsewhere ELF. */
const MAGIC: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['\xcf\xfa\xed\xfe', '\xca\xfe\xba\xbe'],
  win32: ['MZ'],
};

/** Whether a file is a compiled program for this system. */
export function isNative(path: string): boolean {
  const start = bytesInPackage(path, 0, 4).toString('latin1');
  return (MAGIC[process.platform] ?? ['\x7fELF']).some((magic) => start.startsWith(magic));
}
