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

export { Argument, Command, Option } from './drop-in/command.js';
export type { ArgumentHandler, Complete, Completion, OptionHandler, OptionsMap } from './drop-in/command.js';
export { RootCommand, sharedRoot as default, ShellCompDirective } from './drop-in/root-command.js';
export { script } from './drop-in/script.js';
