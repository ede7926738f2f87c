import { bombshWire } from './bombsh.js';
import { liveProtocol } from './live-protocol.js';
import { matchIf, type Protocol } from './protocol.js';

const PLUGIN = '@gunshi/plugin-completion';

/** The plugin wraps @bomb.sh/tab. Without it, a gunshi tool is completed from its help. */
export const gunshi: Protocol = liveProtocol('complete', bombshWire, (evidence) =>
  matchIf(evidence.dependsOn(PLUGIN) && evidence.uses(PLUGIN, 'ShellCompDirective'), `it uses ${PLUGIN}`),
);
