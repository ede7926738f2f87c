import { type Answer, answerFor } from '../../library/index.js';
import { tabDefinition } from './definition.js';

export function answerForTab(words: string[], cwd: string): Promise<Answer> {
  return answerFor(tabDefinition(cwd), words);
}
