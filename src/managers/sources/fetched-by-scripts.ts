import { LIMITS } from '../../base/limits.js';
import { splitVersion } from '../../registry/names.js';
import { splitCommands } from '../../shells/words.js';
import type { Candidate } from '../../spec/answer.js';
import { everyPackage, ownScripts, workspaceAt } from '../scope.js';
import type { ManagerQuery } from './source.js';

const MAY_FETCH = /dlx|nlx|npx|pnx|bunx|(?:bun|npm) (?:x|exec)/;
const ALWAYS_FETCHES = /^(?:dlx|pnpx|pnx|nlx)$/;
const PREFERS_INSTALLED = /^(?:npx|bunx|bun x|npm x|npm exec)$/;
const PACKAGE_NAME = /^(?:@[\w.-]+\/)?\w[\w.-]*$/;
const PACKAGE_FLAG = /^(?:--package|-p)(?:=(.*))?$/;
/** The flags that are known to take no value. After any other, the next word may be a value and no package. */
const SWITCH = /^(?:-[yqs]|--(?:yes|quiet|silent|bun|no-install|prefer-o\w+line|ignore-\w+)?|--[\w.-]+=.*)$/;

/** The packages that the scripts of this package, and of the rest of its monorepo, run with `dlx` or its like. */
export async function listFetchedByScripts({ scope, manager, context }: ManagerQuery): Promise<Candidate[]> {
  const workspace = await workspaceAt(scope.directory, manager.layout, context);
  return ownScripts([...new Set([...scope.packages, ...everyPackage(workspace)])])
    .filter(({ body }) => body.length <= LIMITS.scriptLength && MAY_FETCH.test(body))
    .flatMap(({ name, body }) =>
      splitCommands(body)
        .flatMap(({ words }) => packagesFetchedBy(words.map(({ text }) => text)))
        .map((value) => ({ value, description: `script ${name}`, group: 'used in this project' })),
    );
}

function packagesFetchedBy(words: string[]): string[] {
  const at = words.findIndex(
    (word, index) => ALWAYS_FETCHES.test(word) || [word, `${words[index - 1]} ${word}`].some(prefersInstalled),
  );
  if (at < 0) return [];
  const { packages, program = '', saysYes } = readRunnerArguments(words.slice(at + 1));
  // pnpm also takes `--package` before `dlx`.
  if (words[at] === 'dlx') packages.push(...readRunnerArguments(words.slice(1, at)).packages);
  // After `npx`, a bare name may be an installed tool's and no package's, as `tsc` is.
  const namesPackage = ALWAYS_FETCHES.test(words[at] ?? '') || saysYes || program.includes('@');
  const wanted = packages.length > 0 ? packages : namesPackage ? [program] : [];
  return wanted.map((one) => splitVersion(one)[0]).filter((name) => PACKAGE_NAME.test(name));
}

function prefersInstalled(runner: string): boolean {
  return PREFERS_INSTALLED.test(runner);
}

function readRunnerArguments(words: string[]): { packages: string[]; program?: string; saysYes: boolean } {
  const packages: string[] = [];
  let saysYes = false;
  for (let at = 0; at < words.length; at++) {
    const word = words[at] ?? '';
    const flag = PACKAGE_FLAG.exec(word);
    if (flag) packages.push(flag[1] ?? words[++at] ?? '');
    else if (!word.startsWith('-')) return { packages, program: word, saysYes };
    else if (!SWITCH.test(word)) break;
    saysYes ||= word === '-y' || word === '--yes';
  }
  return { packages, saysYes };
}
