import type { Context } from '../base/context.js';
import { UserError } from '../base/errors.js';
import { stampOf } from '../base/stamp.js';
import { Cache } from '../cache/store.js';
import type { Spec } from '../spec/spec.js';
import type { SpecFile } from './read.js';

/** A checked file is cached, since loading zod would cost a fresh process more than all the rest. */
export async function loadSpecFile(path: string, { env }: Context): Promise<SpecFile> {
  const cache = new Cache(env);
  const key = `spec ${path} ${stampOf(path)}`;
  return cache.get<SpecFile>(key) ?? cache.set(key, await (await import('./read.js')).readWholeFile(path));
}

export async function loadSpec(path: string, context: Context): Promise<Spec> {
  const { spec } = await loadSpecFile(path, context);
  if (!spec) throw new UserError(`${path}: spec: there is none`);
  return spec;
}
