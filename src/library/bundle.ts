// The entries of the package, by their subpaths in camel case. All are built into one file, since each further one
// costs a CLI about 1 ms on every run.
export * as cac from './adapters/cac.js';
export * as citty from './adapters/citty.js';
export * as commander from './adapters/commander.js';
export * as parseArgs from './adapters/parse-args.js';
export * as yargs from './adapters/yargs.js';
export * as index from './index.js';
export * as jsonSchema from './schema/json-schema.js';
export * as mcp from './schema/mcp.js';
export * as zod from './schema/zod.js';
