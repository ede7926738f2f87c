import type { Overlay, OverlayValue, ValueSource } from '../../spec/overlay.js';
import { files, GIT_REFS, option } from './shared.js';

const schema = { in: 'tool', file: 'configuration_schema.json' } as const;
/** Version 1 has the older name. */
const DEFINITIONS = '{$defs,definitions}';
const NO_RULE = ['recommended', 'preset', 'all'];
const GROUPS = ['A11y', 'Complexity', 'Correctness', 'Nursery', 'Performance', 'Security', 'Style', 'Suspicious'];

const rules: OverlayValue = {
  from: [
    { ...schema, path: `${DEFINITIONS}.Rules.properties.*`, except: NO_RULE, group: 'groups' },
    { ...schema, path: `${DEFINITIONS}.RuleDomains.properties.*`, group: 'domains' },
    ...GROUPS.map((group): ValueSource => ({
      ...schema,
      path: `${DEFINITIONS}.${group}.properties.*`,
      except: NO_RULE,
      value: `${group.toLowerCase()}/<name>`,
      group: 'rules',
    })),
  ],
  replaces: true,
};

export const biome: Overlay = {
  options: [
    option('--only', rules),
    option('--skip', rules),
    option('--since', GIT_REFS),
    option('--config-path', files('biome*.{json,jsonc}')),
  ],
  commands: [
    {
      name: 'explain',
      positionals: [
        {
          from: [
            { ...schema, path: `${DEFINITIONS}.{${GROUPS.join()}}.properties.*`, except: NO_RULE, group: 'rules' },
          ],
        },
      ],
    },
  ],
};
