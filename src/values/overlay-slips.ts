// A slip in an overlay file shows only as silence, so `tab explain` tells its author what was not found.
import { Inputs } from '../project/inputs.js';
import { projectDirectories } from '../project/project-files.js';
import { specFilesOf } from '../spec-file/locate.js';
import type { Position } from '../spec/engine.js';
import type { ValueSource } from '../spec/overlay.js';
import { optionsInScope, parse } from '../spec/parse.js';
import type { Spec } from '../spec/spec.js';
import { optionNamed, overlayOfCommand } from './lay-over.js';
import { listOf } from './patterns.js';
import { filesAt } from './sources/files.js';
import type { ToolRequest } from './sources/query.js';

/** For sources that gave no value: says where they looked. */
export function noteEmptySources(sources: ValueSource[], request: ToolRequest): void {
  if (!hasOverlayFile(request)) return;
  const places = sources.flatMap((source) => describePlace(source, request) ?? []);
  if (places.length > 0)
    request.context.note(`The overlay found no value that fits. It looked for ${places.join(', ')}.`, {});
}

/** For a word that got no candidate: names the overlay's flags that this command lacks. */
export function noteUnknownFlags(spec: Spec, { parsed }: Position, request: ToolRequest): void {
  const layers = overlayOfCommand(parsed)?.options ?? [];
  if (layers.length === 0 || !hasOverlayFile(request)) return;
  const own = parse(spec, request.words.slice(0, -1));
  const known = optionsInScope(own);
  // A global flag may belong to a subcommand whose help has not been read.
  const unknown = layers.filter(({ names, global }) => !optionNamed(known, names) && !(global && own.command.commands));
  const names = unknown.map(({ names }) => names[0]).join(', ');
  if (names) request.context.note(`The overlay names ${names}, which ${request.tool.name} does not list here.`, {});
}

function hasOverlayFile({ tool, context }: ToolRequest): boolean {
  const { user, shipped } = specFilesOf(tool, context.env);
  return Boolean(user ?? shipped);
}

function describePlace(source: ValueSource, { context }: ToolRequest): string | undefined {
  if ('names' in source) return `files named ${listOf(source.names).join(' or ')}`;
  if (!('file' in source)) return undefined;
  const isIn = (directory: string): boolean => filesAt(directory, source.file, new Inputs()).length > 0;
  const isMissing = source.in === undefined && !projectDirectories(context).some(isIn);
  const place = `"${listOf(source.path).join('" or "')}" in ${listOf(source.file).join(' or ')}`;
  return isMissing ? `${place} (there is no such file here or above)` : place;
}
