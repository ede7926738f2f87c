import { quoteFish, quotePosix } from '../shells/quote.js';
import { findShell, SHELLS } from '../shells/shells.js';

export interface ScriptOptions {
  /** The command to complete. */
  name: string;
  /** The words that start the program. Left out: the command as the user typed it, by name or by path. */
  command?: string[];
}

export function shellNames(): string[] {
  return SHELLS.map(({ name }) => name);
}

function unsupportedShell(shell: string | undefined): string {
  const problem = shell === undefined ? 'Missing shell' : `Unsupported shell ${JSON.stringify(shell)}`;
  return `${problem}; choose one of: ${shellNames().join(', ')}`;
}

/** The script that makes a shell complete one program, with no need for `tab`. Throws for an unknown shell. */
export function completionScript(shell: string, options: ScriptOptions): string {
  const found = findShell(shell);
  if (!found) throw new Error(unsupportedShell(shell));
  return found.programScript(options);
}

/** The user's shell, if it is one that has a script. */
export function detectShell(env: Readonly<Record<string, string | undefined>> = process.env): string | undefined {
  // Nushell is seldom the login shell, and marks its children.
  const program = env.NU_VERSION ? 'nu' : (/[a-z]+(?=[-\d.]*(?:\.exe)?$)/.exec(env.SHELL ?? '')?.[0] ?? '');
  return findShell(program)?.name ?? (env.PSModulePath ? 'powershell' : undefined);
}

/** The commands by which a user installs the script that `<name> <subcommand> <shell>` prints. */
export function installInstructions(shell: string, name: string, subcommand = 'completion'): string {
  const print = `${shell === 'fish' ? quoteFish(name) : quotePosix(name)} ${subcommand} ${shell}`;
  const file = `${name.replace(/[^\w.-]/g, '_')}-completion`;
  const sourced = (rc: string): string[] => [
    `${print} > ~/.${file}.${shell}`,
    `echo 'source ~/.${file}.${shell}' >> ${rc}`,
  ];
  const steps = new Map(
    Object.entries({
      zsh: sourced('"${ZDOTDIR:-$HOME}/.zshrc"'),
      bash: sourced('~/.bashrc'),
      fish: ['mkdir -p $__fish_config_dir/conf.d', `${print} > $__fish_config_dir/conf.d/${file}.fish`],
      nushell: [
        'mkdir $nu.user-autoload-dirs.0',
        `^${print} | save -f ($nu.user-autoload-dirs.0 | path join ${file}.nu)`,
      ],
      powershell: [
        `& ${print} > ~/.${file}.ps1`,
        '$null = New-Item -Type Directory -Force (Split-Path $PROFILE)',
        `Add-Content $PROFILE '. ~/.${file}.ps1'`,
      ],
    }),
  ).get(findShell(shell)?.name ?? '');
  if (!steps) throw new Error(unsupportedShell(shell));
  return `To complete ${name} in ${shell}, run this and open a new shell:\n\n${steps.map((step) => `  ${step}\n`).join('')}`;
}
