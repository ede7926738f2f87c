// Rc lines that turn everything a script could call into a tripwire, and switch on odd options.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';

const words = (text) => text.trim().split(/\s+/);
const ask = (shell, ...args) => words(execFileSync(shell, args, { encoding: 'utf8' }));

const PROGRAMS = words('rm mkfifo node bash sh tab cat sed grep awk tr ls env');

const ODD_OPTIONS = {
  bash: [
    ...words('allexport errexit errtrace functrace keyword noclobber noglob nounset pipefail physical posix').map(
      (name) => `set -o ${name}`,
    ),
    ...words('dotglob extglob failglob localvar_inherit nocaseglob nocasematch nullglob xpg_echo').map(
      // Bash 4 lacks one of them.
      (name) => `shopt -s ${name} 2>/dev/null || builtin :`,
    ),
    'shopt -u sourcepath',
    'IFS=x',
  ],
  zsh: [
    ...words(`all_export brace_ccl csh_junkie_loops csh_junkie_quotes csh_null_glob err_return extended_glob glob_subst
      ignore_braces ignore_close_braces ksh_arrays ksh_glob ksh_zero_subscript magic_equal_subst no_bare_glob_qual
      no_clobber no_function_argzero no_glob no_multios no_short_loops no_unset octal_zeroes pipe_fail posix_builtins
      posix_identifiers rc_expand_param rc_quotes sh_glob sh_word_split warn_create_global warn_nested_var`).map(
      (name) => `setopt ${name}`,
    ),
    'IFS=x',
  ],
  fish: ["set -g IFS ''"],
};

/** As functions these would act on their own scope, and so break zsh's completion system before they reach us. */
const ZSH_NEEDS =
  /^(?:[-.:]|builtin|command|noglob|comp.*|emulate|(?:un)?set(?:opt)?|return|shift|eval|exec|break|continue|trap|getopts|zparseopts|zstyle|zformat|typeset|local|integer|float|declare|private|export|readonly|autoload|enable|true|false)$/;
const FISH_KEYWORDS = words(`[ _ and argparse begin break builtin case command continue else end eval exec for function
  if not or read return set status string switch test time while`);

const TRIPWIRES = {
  bash: {
    aliases: (log) =>
      `alias -- ${[...ask('bash', '-c', 'compgen -bk'), ...PROGRAMS].map((name) => `'${name}=\\builtin echo "${name}" >>${log};'`).join(' ')}`,
    // Nothing but our code runs after these. POSIX mode, if it follows, only makes some of them lose to the builtin.
    functions: (log) =>
      [...ask('bash', '-c', 'compgen -b'), ...PROGRAMS]
        .filter((name) => name !== 'builtin')
        .map((name) => `function ${name} { builtin echo '${name}' >>${log}; }`)
        .join('\n'),
  },
  zsh: {
    aliases: (log) =>
      `alias -- ${zshNames()
        .map((name) => `'${name}=\\builtin echo "${name}" >>${log};'`)
        .join(' ')}`,
    'global aliases and keywords': (log) =>
      `alias -g -- ${[...zshNames(), ...words('if then else elif fi for while do done case esac')]
        .map((name) => `'${name}=; \\builtin \\echo "${name}" >>${log};'`)
        .join(' ')}`,
    functions: (log) =>
      `function ${zshNames()
        .filter((name) => !ZSH_NEEDS.test(name) && name !== '[')
        .join(' ')} {
        [[ \${funcstack[2]-} != *(tab|anon|setup)* ]] || builtin echo $funcstack >>${log}
        builtin "\${(%):-%N}" "$@"
      }`,
  },
  fish: {
    functions: (log) =>
      [...ask('fish', '--no-config', '-c', 'builtin -n'), ...PROGRAMS]
        .filter((name) => /^\w+$/.test(name) && !FISH_KEYWORDS.includes(name) && name !== 'source')
        .map((name) => {
          const call = PROGRAMS.includes(name) ? 'command' : 'builtin';
          const isOurs = `string match -qr '_tab_|/shell/|/setup' -- (status stack-trace)[2..3]`;
          return `function ${name}; ${isOurs}; and builtin echo ${name} >>${log}; ${call} ${name} $argv; end`;
        })
        .join('\n'),
  },
};

function zshNames() {
  return [...ask('zsh', '-fc', 'zmodload zsh/system zsh/zle; print -l ${(k)builtins}'), ...PROGRAMS].filter(
    (name) => name !== '-',
  );
}

const LOADERS = {
  bash: { sourced: '\\builtin source ./setup', evaluated: '\\builtin eval "$(<./setup)"' },
  zsh: { sourced: '\\builtin \\source ./setup', evaluated: '\\builtin \\eval "$(<./setup)"' },
  fish: { sourced: 'builtin source ./setup' },
};

/** zsh's completion system itself runs these with aliases on, before it calls any completer. */
const AFTER_LOADING = {
  zsh: String.raw`\builtin \unalias \local \setopt \builtin \exec \trap \unset \enable 2>/dev/null || \builtin \true`,
};

/**
 * Ways to load the file `setup` of a sandbox's project. Each has a `title`, and `rc(box)` to put after the shell's
 * completion system. Every kind of tripwire is tried alone, and then beside `optionSets` seeded choices of options.
 */
export function hostileSetups(shell, optionSets = 2) {
  const all = ODD_OPTIONS[shell];
  const kinds = Object.keys(TRIPWIRES[shell]);
  const chosen = [all, ...fc.sample(fc.subarray(all, { minLength: 1 }), { seed: 11, numRuns: optionSets - 1 })];
  const plans = [
    ...kinds.map((kind) => ({ kind, loader: 'sourced', options: [] })),
    ...(LOADERS[shell].evaluated ? [{ kind: 'aliases', loader: 'evaluated', options: [] }] : []),
    ...chosen
      .slice(0, all.length)
      .map((options, index) => ({ kind: kinds[index % 2] ?? kinds[0], loader: 'sourced', options })),
  ];
  return plans.map(({ kind, loader, options }) => ({
    title: `${loader} among ${kind}${options.length > 0 ? `, with ${options.length} odd options` : ''}`,
    rc(box) {
      const settings = options.map((line) => (line.includes('IFS') ? line : `builtin ${line}`)).join('; ');
      box.write({ tripwires: TRIPWIRES[shell][kind](logOf(box)) });
      // The first is one line, which the shell has read before any of it takes effect.
      return `source ./tripwires; ${settings}\n${LOADERS[shell][loader]}\n${AFTER_LOADING[shell] ?? ''}`;
    },
  }));
}

/** The names of the user's aliases and functions that were run. */
export function tripped(box) {
  return existsSync(logOf(box)) ? readFileSync(logOf(box), 'utf8') : '';
}

function logOf(box) {
  return join(box.root, 'tripped');
}
