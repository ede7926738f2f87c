import { isCurrent } from '../base/stamp.js';
import type { Cache } from '../cache/store.js';
import { isProjectsOwn } from '../project/owners.js';
import type { Tool } from '../project/tool.js';
import { Evidence } from './evidence/evidence.js';
import { identityOf } from './identity.js';
import type { ProtocolMatch } from './protocols/protocol.js';
import { PROTOCOLS } from './protocols/protocols.js';
import type { ToolQuery } from './run/query.js';

/** What reading a tool's files showed. */
export interface Detection extends Pick<ToolQuery, 'identity' | 'watched' | 'binary'> {
  /** The protocols that match, each with its index in `PROTOCOLS`. An index is safe to cache, since each build has its own cache. */
  findings: (ProtocolMatch & { index: number })[];
}

/** Finds a tool's protocols by reading its files, and runs nothing. The result is cached until one of the files that were read changes. */
export function detect(tool: Tool, cache: Cache): Detection {
  // Under Plug'n'Play, projects share an archive, and its place in the map tells which peers it has.
  const key = JSON.stringify([tool.name, tool.target, tool.owner?.version, tool.owner?.pnp?.location]);
  const known = cache.get<Detection>(key);
  if (known && isCurrent(known.watched)) return known;

  const evidence = new Evidence(tool);
  const findings: Detection['findings'] = [];
  for (const [index, protocol] of PROTOCOLS.entries()) {
    if (protocol.kind === 'live' && findings.some(({ basis }) => basis === 'detected')) continue;
    const found = protocol.detect(evidence);
    if (found) findings.push({ ...found, index });
  }
  if (isProjectsOwn(tool)) evidence.watchAllCode();
  const { watched, binary } = evidence;
  const identity = identityOf(tool, watched, (path) => evidence.watch(path));
  return cache.set(key, { identity, watched, binary, findings });
}
