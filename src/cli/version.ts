import { version } from '../base/installation.js';

export function run(): void {
  console.log(version());
}
