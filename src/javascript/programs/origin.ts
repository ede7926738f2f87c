import { initOf, type Located } from '../scope.js';
import { bare, calledName, isCall, isMember, keyOf } from '../syntax.js';

const MAX_HOPS = 10;

/** The expression behind a name, through any names that only pass it on. */
export function origin(start: Located): Located {
  let at = { ...start, node: bare(start.node) };
  for (let hops = 0; hops < MAX_HOPS && at.node.type === 'Identifier'; hops++) {
    const binding = at.scope.find(at.node.name);
    const init = initOf(binding);
    const isWhole = binding.declaration?.kind === 'value' && binding.declaration.pattern.type === 'Identifier';
    if (!init || !isWhole) break;
    at = { ...init, node: bare(init.node) };
  }
  return at;
}

/** A function's own name, also after `import { parseArgs as parse }`. */
export function importedName({ node, scope }: Located): string | undefined {
  const called = bare(node);
  if (isMember(called)) return keyOf(called.property, called.computed);
  if (called.type !== 'Identifier') return undefined;
  const { declaration } = scope.find(called.name);
  return declaration?.kind === 'import' ? declaration.name : called.name;
}

/** The package that a function was imported from, under whatever name. */
export function packageBehind(located: Located): string | undefined {
  const { node, scope } = origin(located);
  if (node.type === 'Identifier') {
    const { declaration } = scope.find(node.name);
    if (declaration?.kind !== 'import') return undefined;
    // zx exports minimist under that name.
    return declaration.name === 'minimist' ? declaration.name : declaration.specifier;
  }
  if (isMember(node) && !node.computed && node.object.type === 'Identifier' && 'name' in node.property) {
    const owner = origin({ node: node.object, scope });
    return node.property.name === 'default' && !isMember(owner.node) ? packageBehind(owner) : undefined;
  }
  const [source] = isCall(node) && calledName(node) === 'require' ? node.arguments : [];
  return source?.type === 'StringLiteral' ? source.value : undefined;
}
