import { join } from 'node:path';
import type { Context } from '../base/context.js';
import { messageOf } from '../base/errors.js';
import { objectId } from '../base/object-id.js';
import { LruMap } from '../base/recent.js';
import { binsOf } from '../project/manifest.js';
import type { Tool } from '../project/tool.js';
import { loadSpecFile } from '../spec-file/load.js';
import { specFilesOf } from '../spec-file/locate.js';
import type { Overlay, OverlayCommand } from '../spec/overlay.js';
import { builtInOverlay } from './overlays.js';

export interface Overlays {
  /** The user's over the author's over ours. */
  overlay: Overlay | undefined;
  /** A spec file describes the whole tool. */
  hasSpec: boolean;
}

const stacks = new LruMap<string, Overlay>(50);

/** A file that is at fault costs only its own overlay. */
export async function loadOverlays(tool: Tool, context: Context): Promise<Overlays> {
  const { user, shipped } = specFilesOf(tool, context.env);
  const layers: Overlay[] = [];
  let hasSpec = false;
  for (const path of [user, shipped].filter((one) => one !== undefined)) {
    try {
      const { spec, overlay, warning } = await loadSpecFile(path, context);
      if (warning) context.note(`${warning}.`, {});
      if (overlay) context.note(`${path} holds an overlay for ${tool.name}.`);
      if (overlay) layers.push(overlay);
      hasSpec ||= spec !== undefined;
    } catch (error) {
      context.note(`This file is not used until it is mended: ${messageOf(error)}.`, {});
    }
  }
  const builtIn = builtInOverlay(binNameOf(tool));
  if (builtIn) layers.push(builtIn);
  if (layers.length < 2) return { overlay: layers[0], hasSpec };
  const key = layers.map(objectId).join();
  return { overlay: stacks.get(key) ?? stacks.set(key, layers.reduce(stacked)), hasSpec };
}

/** `node node_modules/jest/bin/jest.js` runs the bin `jest`. */
export function binNameOf({ name, target, owner }: Tool): string {
  if (!owner || !name.includes('.')) return name;
  return binsOf(owner.manifest).find(([, file]) => join(owner.directory, file) === target)?.[0] ?? name;
}

function stacked<Layer extends Overlay | OverlayCommand>(upper: Layer, lower: Layer): Layer {
  const commands = (upper.commands ?? []).map((command) => {
    const below = lower.commands?.find(({ name }) => name === command.name);
    return below ? stacked(command, below) : command;
  });
  return {
    ...lower,
    ...upper,
    ...('env' in lower && 'env' in upper && { env: { ...lower.env, ...upper.env } }),
    options: [...(upper.options ?? []), ...(lower.options ?? [])],
    commands: [...commands, ...(lower.commands ?? [])],
  };
}
