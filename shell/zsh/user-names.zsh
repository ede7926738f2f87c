# The names that the set-up text cannot know: the config's bare commands, wrapper aliases, and `compdef p=pnpm`.

_tab_start() {
  \builtin typeset -ga precmd_functions
  if (( $# )); then
    _tab_claim $@
  elif (( $+functions[compdef] && ! $+_comps )); then
    # The text of 0.1.0 takes a stand-in compdef for compinit. With no table to write to, it would end the rc file.
    \builtin typeset -gA _comps
    \builtin typeset -g _tab_too_early=yes
  fi
  _tab_adopt
  precmd_functions=(${precmd_functions:#_tab_finish} _tab_finish)
}

# tab keeps the bare commands in a plain list for shells to read.
_tab_adopt() {
  \builtin local list=${XDG_STATE_HOME:-$HOME/.local/state}/tab/commands name
  [[ -r $list ]] || \builtin return 0
  while \builtin read -r name; do _tab_add $name; done <$list
}

# Once the shell has started, our other names stay as the user has left them.
_tab_add() {
  \builtin typeset -gaU _tab_names
  [[ -n $1 && $_tab_names[(Ie)$1] == 0 ]] || \builtin return 0
  (( $+_tab_finished )) || { _tab_claim $1; \builtin return }
  _tab_names+=($1)
  _tab_compdef $1
}

# Runs before each prompt until compinit has run, and so after the whole rc file.
_tab_finish() {
  \builtin emulate -L zsh -o no_aliases
  (( $+_tab_commands )) && _tab_mend_first_release
  _tab_has_compinit || \builtin return 0
  _tab_settle
  precmd_functions=(${precmd_functions:#_tab_finish})
  \builtin typeset -g _tab_finished=yes
  \builtin local name
  # A manager's installer appends its stock script to the rc file, after ours. Any other completer is the user's choice.
  for name in $_tab_names $_tab_commands; do
    [[ $_comps[$name] == (_bun|_deno|_npm_completion|_pnpm_completion) ]] && _tab_compdef $name
  done
  # `compdef p=pnpm` copies the completer that pnpm had at that moment.
  for name in ${(k)_services[(R)(${(j:|:)${(@b)_tab_names}}|${(j:|:)${(@b)_tab_commands}})]}; do
    [[ $_comps[$_services[$name]] == _tab_complete ]] && _tab_compdef $name
  done
  # zsh expands `alias npm='socket npm'` before it picks a completer, and only -first- comes before that choice.
  # compinit may save this entry for a shell without tab, hence the test.
  [[ $_comps[-first-] == *_tab_first* ]] ||
    _comps[-first-]='(( $+functions[_tab_first] )) && _tab_first || { '${_comps[-first-]:-:}'; }'
  # -default- gets only the commands that have no completer.
  [[ $_comps[-default-] == *_tab_is_bare_tool* ]] ||
    _comps[-default-]='if (( $+functions[_tab_is_bare_tool] )) && _tab_is_bare_tool; then _tab_complete; else '${_comps[-default-]:-_default}'; fi'
}

# Whether the command may be a JavaScript package's bin, as far as that shows with no process. The daemon decides.
_tab_is_bare_tool() {
  \builtin emulate -L zsh -o no_aliases
  [[ $compstate[context] == command && ! -s ${XDG_STATE_HOME:-$HOME/.local/state}/tab/no-bare-tools ]] || \builtin return
  \builtin local name=${(Q)words[1]} start
  \builtin local -a found
  [[ $name == */* ]] && found=($name(N-*)) || found=(${^path}/$name(N-*))
  (( $#found )) || \builtin return
  [[ $found[1] == *node_modules/.bin/* || ${found[1]:A} == */node_modules/* ]] && \builtin return
  { \builtin read -r -u 0 -k 1000 start <$found[1] } 2>/dev/null
  # A linked package's bin, or one of pnpm's shims.
  [[ -L $found[1] && ${start%%$'\n'*} == '#!'*(node|bun)* || $start == $'#!/bin/sh\n'*basedir* ]]
}

# That text keeps its names in `_tab_commands`, and knows neither corepack nor yarnpkg.
_tab_mend_first_release() {
  (( $_tab_commands[(I)(npm|pnpm|yarn)] )) && _tab_add corepack
  (( $_tab_commands[(I)yarn] )) && _tab_add yarnpkg
  (( $+_tab_too_early )) && _tab_has_compinit || \builtin return 0
  \builtin unset _tab_too_early
  \builtin local name
  for name in $_tab_commands; do [[ $_comps[$name] == _tab_complete ]] && \builtin return; done
  _tab_compdef $_tab_commands
}

# Succeeds when the line starts with what an alias expands to, and the daemon has taken that for one of our commands.
_tab_first() {
  [[ $compstate[context] == command && $CURRENT -gt 1 && ! -o complete_aliases ]] || \builtin return
  \builtin local -a ours names expansion
  \builtin local name _tab_alias _tab_passed
  ours=($_tab_names $_tab_commands)
  # A line that starts with our command reaches us anyway. node may be only the way to one: `npm='node npm-cli.js'`.
  (( $ours[(Ie)${words[1]:t}] )) && [[ $words[1] != node ]] && \builtin return 1
  names=(${(k)aliases[(R)(|*[ /])(${(j:|:)${(@b)ours}})(| *)]})
  # An alias in a manager's own name, such as `npm=npq-hero`, counts unless that program has a completer.
  [[ $_comps[$words[1]] != (|_tab_complete) ]] || names=(${(k)aliases:*ours} $names)
  for name in $names; do
    expansion=(${(z)aliases[$name]})
    while [[ $expansion[1] == [[:IDENT:]]##=* ]]; do expansion[1]=(); done
    (( $#expansion && $#expansion < CURRENT )) && [[ ${words[1,$#expansion]} == "$expansion" ]] || \builtin continue
    _tab_alias="$name=$expansion"
    _tab_load || \builtin return
    _tab_compadd
    \builtin local -i outcome=$?
    [[ -z $_tab_passed ]] || \builtin return
    _compskip=all
    \builtin return outcome
  done
  \builtin return 1
}

# The words that are not ours go to the completer that was there before, or to files.
_tab_hand_over() {
  # From `_tab_first`, zsh goes on to that completer by itself.
  (( $+_tab_passed )) && { _tab_passed=yes; \builtin return 1 }
  \builtin local name="${service:-${words[1]:t}}"
  # A stand-in compdef has hidden from us what compinit found, but its function has the usual name.
  \builtin local previous="${_tab_previous[$name]:-${(k)functions[(Ie)_$name]}}"
  if [[ -z $previous || -n $_tab_handing_over ]]; then
    # Not `_default`, which would ask our compctl entry.
    \builtin compset -P 1 '-*='
    \_files
  else
    \builtin local _tab_handing_over=yes
    \builtin eval $previous
  fi
}
