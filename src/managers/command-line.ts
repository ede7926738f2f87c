import { LIMITS } from '../base/limits.js';
import { splitCommands, type Word } from '../shells/words.js';

const ARGUMENT = 'added-argument';
/** `$(yarn bin jest)`, and `$(npm bin)/` before a name. */
const PATH_OF_BIN = /\$\((?:yarn|p?npm) bin(?: ([\w.-]+)\)|\)\/)/g;
const NODE_BEFORE_MANAGER = /(?:node|"?\$npm_node_execpath"?) +(?="?\$\{?npm_execpath)/g;
const VARIABLE = /\$\{(\w+)\}|\$(\w+)/g;

/** The command that a script's arguments are added to, and the `cd` targets on the way there. */
interface LastCommand {
  words: string[];
  directories: string[];
}

/** `undefined` when added arguments would reach no command that can be known without a shell. */
export function lastCommandOf(body: string, variables: Record<string, string> = {}): LastCommand | undefined {
  if (body.length > LIMITS.scriptLength) return undefined;
  const plain = body.trimEnd().replace(PATH_OF_BIN, 'node_modules/.bin/$1').replace(NODE_BEFORE_MANAGER, '');
  const commands = splitCommands(`${plain} ${ARGUMENT}`);
  const last = commands.pop();
  // It is lost in a comment or an open quote, and stands alone after `;`.
  if (last?.words.pop()?.raw !== ARGUMENT || last.words.length === 0) return undefined;
  const moves = commands.filter(({ words }) => words[0]?.text === 'cd');
  const inSubshell = commands.some(({ terminator }) => terminator === ')');
  const directories = moves.map(({ words: [, target] }) =>
    inSubshell || !target ? undefined : filledIn(target, variables),
  );
  if (!directories.every((directory) => directory !== undefined)) return undefined;
  return { words: withoutDeno(last.words.map((word) => filledIn(word, variables) ?? word.text)), directories };
}

/** `deno run -A npm:vite@8 build` starts `vite build`. */
function withoutDeno(words: string[]): string[] {
  const at = words.findIndex((word, index) => index > 0 && !word.startsWith('-') && word !== 'run' && word !== 'x');
  const name = words[0] === 'deno' ? /^npm:(?:.*\/)?([^@/]+)/.exec(words[at] ?? '')?.[1] : undefined;
  return name === undefined ? words : [name, ...words.slice(at + 1)];
}

/** `undefined` when the word holds an expansion other than one of `variables`. */
function filledIn({ text, expands }: Word, variables: Record<string, string>): string | undefined {
  if (!expands) return text;
  const known = (name: string): string | undefined => (Object.hasOwn(variables, name) ? variables[name] : undefined);
  const unknown = text.replace(VARIABLE, (whole, braced, bare) => (known(braced ?? bare) === undefined ? whole : ''));
  return /[$`]/.test(unknown) ? undefined : text.replace(VARIABLE, (_, braced, bare) => known(braced ?? bare) ?? '');
}
