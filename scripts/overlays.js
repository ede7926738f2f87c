// Building every overlay would be a tenth of what a TAB with no daemon adds to Node's start, and it needs one at most.
// So the command gets each as a JSON file, to read when it is asked for.
import { createHash } from 'node:crypto';
import { build } from 'esbuild';
import { BUNDLING } from './shared.js';

/** @type {(key: string, value: unknown) => unknown} */
const onlyPlainData = (key, value) => {
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  if (typeof value === 'function' || (isObject && Object.getPrototypeOf(value) !== Object.prototype))
    throw new Error(`"${key}" in an overlay is not plain data`);
  return value;
};

/** @type {(fileOfCommand: [string, string][], variables: object) => string} The exports that the command uses. */
const standInForList = (fileOfCommand, variables) => `
  import { readFileSync } from 'node:fs';
  const files = new Map(${JSON.stringify(fileOfCommand)});
  const read = {};
  export function builtInOverlay(command) {
    const file = files.get(command);
    return file && (read[file] ??= JSON.parse(readFileSync(import.meta.dirname + '/' + file).toString()));
  }
  export const OVERLAY_VARIABLES = ${JSON.stringify(variables)};`;

/**
 * The files, which go beside the chunks, and a plugin that has `src/overlays/overlays.ts` read them.
 * @type {() => Promise<{ files: import('./shared.js').Files, plugin: import('esbuild').Plugin }>}
 */
export const overlaysAsFiles = async () => {
  const { outputFiles } = await build({ ...BUNDLING, entryPoints: ['src/overlays/overlays.ts'], format: 'esm' });
  /** @type {typeof import('../src/overlays/overlays.js')} */
  const list = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0]?.text ?? '')}`);
  const written = [...list.OVERLAYS].map(([command, overlay]) => {
    const text = JSON.stringify(overlay, onlyPlainData);
    return { command, text, file: `overlay-${createHash('sha256').update(text).digest('hex').slice(0, 8)}.json` };
  });
  const contents = standInForList(
    written.map(({ command, file }) => [command, file]),
    list.OVERLAY_VARIABLES,
  );
  return {
    files: new Map(written.map(({ file, text }) => [file, text])),
    plugin: {
      name: 'overlays-as-files',
      setup: (bundler) => bundler.onLoad({ filter: /src[/\\]overlays[/\\]overlays\.ts$/ }, () => ({ contents })),
    },
  };
};
