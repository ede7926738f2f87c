import type { Environment } from '../base/context.js';

/** Set for every run: a TAB is no use of the tool, to be counted, logged or answered with news of an update. */
export const QUIET: Environment = {
  DO_NOT_TRACK: '1',
  NO_UPDATE_NOTIFIER: '1',
  NO_UPDATE_CHECK: '1',
  CHECKPOINT_DISABLE: '1',
  NG_CLI_ANALYTICS: 'false',
  WRANGLER_SEND_METRICS: 'false',
  // It has no switch for its log of every run, but carries on when that cannot be written.
  WRANGLER_LOG_PATH: '/dev/null/off.log',
  ASTRO_TELEMETRY_DISABLED: '1',
  GATSBY_TELEMETRY_DISABLED: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NUXT_TELEMETRY_DISABLED: '1',
  TURBO_TELEMETRY_DISABLED: '1',
  VERCEL_TELEMETRY_DISABLED: '1',
};
