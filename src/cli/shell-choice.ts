import { wrongChoice } from './choices.js';
import { findTarget, type Target, TARGETS } from './setup/targets.js';

export function checkedTarget(name: string): Target {
  const target = findTarget(name);
  if (target) return target;
  throw wrongChoice(
    'shell',
    name,
    TARGETS.map(({ shell }) => shell.name),
  );
}
