import { findPackageToolOnPath, findTool } from '../project/bins.js';
import type { Manager } from './manager.js';
import { define } from './specs/table.js';
import { TOOLS_ABOVE } from './toolboxes.js';

const VP = define('vp');

/** Vite+'s global `vp` is a native program that hands over to the project's copy, so that copy is completed. */
export const manager: Manager = {
  layout: 'npm',
  tools: TOOLS_ABOVE,
  specFor: () => VP,
  findScope: async (_parsed, { cwd }) => ({ directory: cwd, packages: [] }),
  standIn: ({ launcher, cwd }, { env }) => findTool(launcher, cwd) ?? findPackageToolOnPath(launcher, env),
  knows: () => false,
};
