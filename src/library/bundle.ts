// Each further file costs a CLI about 1 ms on every run, so the adapters are built into the main entry. Their own
// entries only rename these exports, which are in no declaration file and are no part of the API.
export { default as _cac } from './adapters/cac.js';
export { default as _citty } from './adapters/citty.js';
export { default as _commander } from './adapters/commander.js';
export { default } from './index.js';
export * from './index.js';
