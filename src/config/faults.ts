import { DEFAULT_SETTINGS, type Settings } from '../base/settings.js';

export interface Fault {
  /** Left out when the file as a whole is at fault. */
  key?: string;
  cause: string;
  /** The file may be denying a tool in a way that we cannot read, so none runs. */
  deniesAll: boolean;
}

export interface CheckedConfig {
  settings: Settings;
  faults: Fault[];
}

export function withFaults(valid: Partial<Settings>, faults: Fault[]): CheckedConfig {
  const denial = faults.some(({ deniesAll }) => deniesAll) ? { deny: ['*'] } : {};
  return { settings: { ...DEFAULT_SETTINGS, ...valid, ...denial }, faults };
}

export function unusable(cause: string): CheckedConfig {
  return withFaults({}, [{ cause, deniesAll: true }]);
}

export function describeFault(path: string, { cause, deniesAll }: Fault): string {
  return `${path}: ${cause}. ${deniesAll ? 'No tool is run until that is fixed.' : 'The default is used.'}`;
}
