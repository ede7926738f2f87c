import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Rempts has no way to expose an option's values. */
const WITHOUT_VALUES = ['fx-rempts'];

export function casesOf(corpus) {
  const read = (file) => JSON.parse(readFileSync(join(import.meta.dirname, '../corpus', corpus, file), 'utf8'));
  if (corpus !== 'protocols') return read('cases.json');
  return read('package.json').workspaces.flatMap((directory) => fixtureCases(`fx-${directory}`));
}

/** Every fixture is the same program, built with another library. */
function fixtureCases(tool) {
  const values = WITHOUT_VALUES.includes(tool) ? [] : [['--env', ''], ['--env=']];
  return [
    { words: [tool, ''], expect: ['db', 'deploy'], reject: ['migrate'] },
    { words: [tool, 'db', ''], expect: ['migrate', 'seed'], reject: ['deploy'] },
    { words: [tool, 'deploy', '--'], expect: ['--env', '--force'] },
    ...values.map((words) => ({ words: [tool, 'deploy', ...words], expect: ['dev', 'staging', 'prod'] })),
  ];
}
