import type { Environment } from '../base/context.js';
import { DEFAULT_SETTINGS, type Settings } from '../base/settings.js';

export interface LoadedSettings {
  settings: Settings;
  /** What is wrong with the config, as sentences. */
  problems: string[];
}

export async function loadSettings(_env: Environment): Promise<LoadedSettings> {
  return { settings: DEFAULT_SETTINGS, problems: [] };
}
