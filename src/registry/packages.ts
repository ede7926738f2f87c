// The way into `src/registry/` for what needs the managers' settings. Nothing here sends anything unless the config says so.
import type { Context } from '../base/context.js';
import type { Candidate } from '../spec/answer.js';
import type { Asker } from './clients/client.js';
import { type Endpoint, endpointFor } from './endpoint.js';
import { cachedReleases } from './manager-caches.js';
import { isNameOrStart } from './names.js';
import { mergeReleases, type Releases } from './releases.js';

/** A package's tags and versions, from the managers' caches on disk, and from the registry if that is on. */
export async function findReleases(name: string, asker: Asker, context: Context, startedAt: number): Promise<Releases> {
  const endpoint = await usableEndpoint(name, asker, context);
  if (!endpoint) return { tags: {}, versions: [] };
  if (!context.settings.registry) context.note('The registry is not asked. `tab config set registry on` allows that.');
  const fetched =
    context.settings.registry && !endpoint.isOffline
      ? await (await import('./lookup.js')).releasesInRegistry(name, endpoint, context, startedAt)
      : undefined;
  return fetched ?? mergeReleases(cachedReleases(name, endpoint.registry, context.env));
}

/** For when the registry is on. A scope is sent only once its slash is typed, which tells whose registry it has. */
export async function searchFor(
  prefix: string,
  asker: Asker,
  context: Context,
  startedAt: number,
): Promise<Candidate[]> {
  const endpoint = await usableEndpoint(prefix, asker, context);
  return endpoint && !endpoint.isOffline
    ? (await import('./lookup.js')).searchRegistry(prefix, endpoint, context, startedAt)
    : [];
}

async function usableEndpoint(name: string, asker: Asker, context: Context): Promise<Endpoint | undefined> {
  if (!isNameOrStart(name)) return undefined;
  const endpoint = await endpointFor(name, asker);
  if (!('problem' in endpoint)) {
    if (endpoint.isOffline) context.note("The manager's settings keep it offline, so no registry is asked.");
    return endpoint;
  }
  context.note(`No registry is known for ${name}, because ${endpoint.problem}.`, {});
  return undefined;
}
