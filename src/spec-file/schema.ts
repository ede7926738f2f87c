import * as z from 'zod';
// Through `z.core`, the bundle would keep all of zod's locales.
import { toDotPath } from 'zod/v4/core';
import { isObject } from '../project/data-file.js';
import type { Overlay } from '../spec/overlay.js';
import type { Spec } from '../spec/spec.js';
import { overlaySchema } from './overlay-schema.js';
import { commandSchema } from './spec-schema.js';

export interface SpecDocument {
  spec?: Spec;
  overlay?: Overlay;
}

const MAX_FAULTS = 5;

/**
 * Checks `{"version": 1, "spec": …}` and throws with the fields at fault. An unknown field is a typing mistake in a
 * file, but in a tool's reply it is the work of a newer library.
 */
export function checkSpecDocument(document: unknown, unknownFields: 'refuse' | 'ignore'): Spec {
  const schema =
    unknownFields === 'refuse'
      ? fileSchema().required({ spec: true })
      : z.object({ version: z.literal(1), spec: commandSchema(z.object) });
  return checked<{ spec: Spec }>(schema, document).spec;
}

/** A spec file holds a `spec`, an `overlay`, or both. */
export function checkSpecFile(document: unknown): SpecDocument {
  if (!isObject(document) || !('overlay' in document)) return { spec: checkSpecDocument(document, 'refuse') };
  const { spec, overlay } = checked(fileSchema(), document);
  return { spec, overlay };
}

export function fileSchema(): z.ZodObject<{
  $schema: z.ZodOptional<z.ZodString>;
  version: z.ZodLiteral<1>;
  spec: z.ZodOptional<z.ZodType<Spec>>;
  overlay: z.ZodOptional<z.ZodType<Overlay>>;
}> {
  return z.strictObject({
    $schema: z.string().optional(),
    version: z.literal(1),
    spec: commandSchema(z.strictObject).describe('The whole command line. The tool is then never run.').optional(),
    overlay: overlaySchema().describe('Values to lay over what the tool itself answers.').optional(),
  });
}

function checked<Value>(schema: z.ZodType<Value>, document: unknown): Value {
  const result = schema.safeParse(document);
  if (result.success) return result.data;
  const faults = result.error.issues.flatMap(closestFaults).slice(0, MAX_FAULTS);
  throw new Error(faults.map(({ path, message }) => `${toDotPath(path) || 'top level'}: ${message}`).join('; '));
}

/** Of the shapes that a field may have, reports on the one that it has but for a key or a detail. */
function closestFaults(issue: z.core.$ZodIssue): Pick<z.core.$ZodIssue, 'path' | 'message'>[] {
  const isNear = (faults: z.core.$ZodIssue[]): boolean =>
    faults.every(({ code, path }) => code === 'unrecognized_keys' || code === 'custom' || path.length > 1);
  const near = issue.code === 'invalid_union' ? issue.errors.filter(isNear) : [];
  if (near.length !== 1) return [issue];
  return near.flat().flatMap((inner) => closestFaults({ ...inner, path: [...issue.path, ...inner.path] }));
}
