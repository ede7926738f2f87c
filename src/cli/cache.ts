import { messageOf, UserError } from '../base/errors.js';
import { clearCache } from '../cache/store.js';
import { refuseExtra, wrongChoice } from './choices.js';

export async function run([action, ...extra]: string[]): Promise<void> {
  if (action !== 'clear') throw wrongChoice('action', action, ['clear']);
  refuseExtra(extra);
  try {
    await clearCache(process.env);
  } catch (error) {
    throw new UserError(`cannot clear the cache: ${messageOf(error)}`);
  }
  console.log('Cleared the cache.');
}
