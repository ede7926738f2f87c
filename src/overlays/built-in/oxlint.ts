import type { Overlay, OverlayValue } from '../../spec/overlay.js';
import { files, option, TSCONFIGS } from './shared.js';

const schema = { in: 'tool', file: 'configuration_schema.json' } as const;

const rules: OverlayValue = {
  from: [
    { ...schema, path: 'definitions.OxlintCategories.properties.*', group: 'categories' },
    { ...schema, path: 'definitions.DummyRuleMap.properties.*', group: 'rules' },
    // The schema of an older version lists no rules, and the program does.
    { run: ['--rules'], match: '| <name> *| *', except: ['Rule*', '-*'], group: 'rules', fallback: true },
  ],
  choices: ['all'],
  replaces: true,
};

export const oxlint: Overlay = {
  options: [
    ...['--allow -A', '--warn -W', '--deny -D'].map((names) => option(names, rules)),
    option('--config -c', files('*oxlint*.{json,jsonc,ts,mts,js,mjs}')),
    option('--tsconfig', TSCONFIGS),
  ],
};
