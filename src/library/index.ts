export type { Answer, Candidate, FileFilter } from '../spec/answer.js';
export type {
  Choice,
  CommandDefinition,
  Completer,
  CompletionContext,
  OptionDefinition,
  PositionalDefinition,
  ProgramDefinition,
  ValueSources,
} from './definition.js';
export { answerFor, handleCompletion, type HandleOptions } from './handle.js';
export { completionScript, detectShell, installInstructions, type ScriptOptions } from './script.js';
