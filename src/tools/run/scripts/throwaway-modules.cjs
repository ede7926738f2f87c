// Loaded into a tool under Plug'n'Play. What it writes in the project's `node_modules` goes beside this file instead.
'use strict';
const fs = require('node:fs');
const { join, sep } = require('node:path');

const MODULES = process.env.TAB_MISSING_MODULES;
const CALLS =
  `access appendFile chmod copyFile exists lstat mkdir mkdtemp open readdir readFile realpath rename rm rmdir
  stat unlink utimes writeFile`.split(/\s+/);

/** @param {unknown} path */
const moved = (path) =>
  MODULES && typeof path === 'string' && (path + sep).startsWith(MODULES + sep)
    ? join(__dirname, 'modules', path.slice(MODULES.length))
    : path;

/** @type {(owner: any, name: string, paths: number) => void} */
const redirect = (owner, name, paths) => {
  const original = owner[name];
  if (!original) return;
  /** @param {unknown[]} args */
  const wrapper = (...args) => original(...args.map((one, at) => (at < paths ? moved(one) : one)));
  owner[name] = Object.setPrototypeOf(wrapper, original);
};

for (const name of MODULES ? CALLS : []) {
  const paths = name === 'copyFile' || name === 'rename' ? 2 : 1;
  redirect(fs, name, paths);
  redirect(fs, `${name}Sync`, paths);
  redirect(fs.promises, name, paths);
}
