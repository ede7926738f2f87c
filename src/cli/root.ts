import { PACKAGE_ROOT } from '../base/installation.js';

/** `tab __root`: how the set-up text finds the scripts of the `tab` on PATH. */
export function run(): void {
  console.log(PACKAGE_ROOT);
}
