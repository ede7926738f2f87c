import { isThenable } from '../guard.js';
import { divertLogs } from '../output.js';
import { Argument, Command, Option } from './command.js';
import type { NameMap } from './name-map.js';
import type { RootCommand } from './root-command.js';

type Find<Part> = () => Part | undefined;

/**
 * Puts off filling the tree until a request comes, since that runs the program's code: a lazy import, a builder.
 * Meanwhile `get` gives a stand-in for any name, and what is assigned to it is carried over.
 */
export function defer(root: RootCommand, fill: () => Promise<void> | void): void {
  const open: NameMap<unknown>[] = [];
  const carryOvers: (() => void)[] = [];

  function standIn<Part>(map: Map<string, Part>, make: (name: string) => Part): void {
    const made = new Map<string, Part>();
    (map as NameMap<Part>).standIn = (name) => made.get(name) ?? (made.set(name, make(name)).get(name) as Part);
    open.push(map as NameMap<Part>);
  }

  function passHandler<Part extends Option | Argument>(part: Part, find: Find<Part>): Part {
    carryOvers.push(() => part.handler && Object.assign(find() ?? {}, { handler: part.handler }));
    return part;
  }

  function openUp(command: Command, find: Find<Command>): Command {
    standIn(command.options, (name) => passHandler(new Option(command, name, ''), () => find()?.options.get(name)));
    standIn(command.arguments, (name) => passHandler(new Argument(command, name), () => find()?.arguments.get(name)));
    carryOvers.push(() => {
      for (const [name, option] of command.options) find()?.options.set(name, option);
      for (const [name, argument] of command.arguments) find()?.arguments.set(name, argument);
    });
    return command;
  }

  openUp(root, () => root);
  standIn(root.commands, (path) => openUp(new Command(path, ''), () => root.commands.get(path)));
  root.load = () => {
    root.load = undefined;
    for (const map of open) map.standIn = undefined;
    const restoreLogs = divertLogs();
    const finish = (): void => {
      restoreLogs();
      for (const carryOver of carryOvers) carryOver();
    };
    const filling = fill();
    return isThenable(filling) ? filling.finally(finish) : finish();
  };
}
