import { npmHighImpact } from 'npm-high-impact';
import { scopeOf } from './names.js';

/** The most used first. */
let scopes: string[] | undefined;

/** Widely used packages, the most used first. Until its slash is typed, a scope stands for its packages. */
export function popularNames(prefix: string): string[] {
  const wantsScope = prefix.startsWith('@') && !prefix.includes('/');
  if (wantsScope)
    scopes ??= [...new Set(npmHighImpact.flatMap((name) => scopeOf(name) ?? []))].map((scope) => `${scope}/`);
  return ((wantsScope && scopes) || npmHighImpact).filter((name) => name.startsWith(prefix));
}
