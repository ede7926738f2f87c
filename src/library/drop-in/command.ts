import type { CommandSpec, OptionSpec } from '../../spec/spec.js';
import { withoutDashes } from '../names.js';
import { NameMap } from './name-map.js';

export type OptionsMap = Map<string, Option>;
export type Complete = (value: string, description?: string) => void;
/** May return a promise, which is waited for. */
export type OptionHandler = (this: Option, complete: Complete, options: OptionsMap) => void;
export type ArgumentHandler = (this: Argument, complete: Complete, options: OptionsMap) => void;

export interface Completion {
  value: string;
  description?: string;
}

export class Argument {
  name: string;
  variadic: boolean;
  command: Command;
  handler?: ArgumentHandler;

  constructor(command: Command, name: string, handler?: ArgumentHandler, variadic = false) {
    this.command = command;
    this.name = name;
    this.handler = handler;
    this.variadic = variadic;
  }
}

export class Option {
  /** The long name, without its dashes. */
  value: string;
  description: string;
  command: Command;
  handler?: OptionHandler;
  alias?: string;
  isBoolean?: boolean;
  /** @internal What an adapter knows beyond the fields above. `unlisted` names are understood and not offered. */
  declare traits?: Partial<OptionSpec> & { unlisted?: string[] };

  constructor(
    command: Command,
    value: string,
    description: string,
    handler?: OptionHandler,
    alias?: string,
    isBoolean?: boolean,
  ) {
    this.command = command;
    this.value = withoutDashes(value);
    this.description = description;
    this.handler = handler;
    this.alias = alias && withoutDashes(alias);
    this.isBoolean = isBoolean;
    if (/^-[^-]/.test(value)) this.traits = { names: [value] };
  }
}

export class Command {
  /** The words that lead to it, such as `db migrate`. */
  value: string;
  description: string;
  options: Map<string, Option> = new NameMap();
  arguments: Map<string, Argument> = new NameMap();
  parent?: Command;
  /** @internal What an adapter knows beyond the fields above. */
  declare traits?: Partial<CommandSpec> & { isDefault?: boolean };

  constructor(value: string, description: string) {
    this.value = value;
    this.description = description;
  }

  /** An option with a handler takes a value, and one without is a switch. */
  option(value: string, description: string, handlerOrAlias?: OptionHandler | string, alias?: string): Command {
    const handler = typeof handlerOrAlias === 'function' ? handlerOrAlias : undefined;
    const short = typeof handlerOrAlias === 'string' ? handlerOrAlias : alias;
    const option = new Option(this, value, description, handler, short, !handler);
    this.options.set(option.value, option);
    return this;
  }

  argument(name: string, handler?: ArgumentHandler, variadic = false): this {
    this.arguments.set(name, new Argument(this, name, handler, variadic));
    return this;
  }
}
