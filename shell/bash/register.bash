# Registers our commands, the config's bare commands, and aliases, which bash does not complete by itself.
# shellcheck shell=bash

# shellcheck disable=SC2016
_tab_hook='${_tab_at_prompt-}'

_tab_register() {
  builtin local name
  # The set-up text of 0.1.0 does not name these two.
  if [[ " $* " != *' corepack '* ]]; then
    [[ " $* " != *' yarn '* ]] || builtin set -- "$@" yarnpkg
    [[ " $* " != *' yarn '* && " $* " != *npm' '* ]] || builtin set -- "$@" corepack
  fi
  if [[ "$*" != *[!a-z\ ]* ]]; then _tab_claim "$@"; else for name; do _tab_take "$name"; done; fi
  _tab_seen_aliases=''
  _tab_adopt
  if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 401)) && [[ -z ${_tab_previous_default+set} ]]; then
    _tab_chain_default
  fi
  _tab_finish_at_prompt
}

# PROMPT_COMMAND is the only hook after the rc file. The entry is a variable, so it is empty in a shell that inherits it.
_tab_finish_at_prompt() {
  [[ $- == *i* ]] || builtin return 0
  _tab_at_prompt=_tab_finish
  [[ ${PROMPT_COMMAND-} != *"$_tab_hook"* ]] || builtin return 0
  builtin printf -v PROMPT_COMMAND %s "${PROMPT_COMMAND:+$PROMPT_COMMAND$'\n'}$_tab_hook" 2>/dev/null || builtin :
}

# Leaves `$?` as it was, for the commands that follow in PROMPT_COMMAND.
_tab_finish() {
  builtin set -- "$?"
  [[ -n ${_tab_finished-} ]] || _tab_plainly _tab_finish_once || builtin :
  builtin return "$1"
}

_tab_finish_once() {
  _tab_finished=yes
  _tab_displace_stock_scripts
  # In the middle of the user's commands it stays, since taking it out could break their syntax.
  if [[ ${PROMPT_COMMAND-} == "$_tab_hook" || ${PROMPT_COMMAND-} == *$'\n'"$_tab_hook" ]]; then
    PROMPT_COMMAND=${PROMPT_COMMAND%"$_tab_hook"}
    PROMPT_COMMAND=${PROMPT_COMMAND%$'\n'}
  fi
}

# A manager's installer appends its stock script to the rc file, after ours. Any other completer is the user's choice.
_tab_displace_stock_scripts() {
  builtin local spec entry name
  for entry in bun:_bun_completions deno:_deno npm:_npm_completion pnpm:_pnpm_completion; do
    name=${entry%:*}
    [[ $_tab_commands == *" $name "* ]] || builtin continue
    builtin declare -F "${entry#*:}" >/dev/null || builtin continue
    if _tab_read_spec -- "$name" && [[ $spec == *" -F ${entry#*:} "* ]]; then _tab_claim "$name"; fi
  done
}

# Each launcher gets a function of its own, so that `complete -F _tab_complete_pnpm p` says what `p` stands for.
_tab_claim() {
  builtin local name definitions=''
  _tab_remember "$@"
  for name; do
    definitions+="_tab_complete_$name() { _tab_complete_as $name \"\$@\"; }; "
    builtin complete -o bashdefault -o default -F "_tab_complete_$name" -- "$name"
  done
  _tab_commands="${_tab_commands- }$* "
  builtin eval "$definitions"
}

_tab_complete_as() {
  builtin local _tab_as
  _tab_as=$1
  _tab_complete "${@:2}"
}

_tab_take() {
  _tab_commands="${_tab_commands- }$1 "
  _tab_remember "$1"
  builtin complete -o bashdefault -o default -F _tab_complete -- "$1"
}

_tab_adopt() {
  builtin local list="${XDG_STATE_HOME:-${HOME-}/.local/state}/tab/commands" name
  if [[ -r $list ]]; then
    while builtin read -r name; do
      [[ $_tab_commands == *" $name "* ]] || _tab_take "$name"
    done <"$list"
  fi
  # Bash 3.2 cannot list aliases without a fork.
  if ((BASH_VERSINFO[0] >= 4)) && [[ ${BASH_ALIASES[*]-} != "${_tab_seen_aliases-}" ]]; then
    _tab_seen_aliases=${BASH_ALIASES[*]-}
    [[ -z $_tab_seen_aliases ]] || _tab_adopt_aliases
  fi
}

# A framework has hundreds of aliases, so only those that hold the letters of a command are read word by word.
_tab_adopt_aliases() {
  builtin local at command rest="${_tab_commands# }"
  builtin local -a names texts
  # Bash builds BASH_ALIASES anew each time that it is read.
  names=("${!BASH_ALIASES[@]}") texts=("${BASH_ALIASES[@]}")
  while [[ -n $rest ]]; do
    command=${rest%% *} rest=${rest#* }
    [[ "$_tab_seen_aliases " == *"$command "* ]] || builtin continue
    for at in "${!texts[@]}"; do
      [[ ${texts[at]} == *"$command"* ]] || builtin continue
      _tab_is_our_alias "${names[at]}" || builtin continue
      _tab_take "${names[at]}"
      rest+="${names[at]} "
    done
  done
}

# It names one of our commands, or starts with an alias that does. Whether it runs that command, as `socket npm` does,
# the daemon decides on a TAB.
_tab_is_our_alias() {
  builtin local name="$1" seen=' ' rest word
  [[ $_tab_commands != *" $1 "* ]] || builtin return
  while [[ -n $name && $seen != *" $name "* ]]; do
    rest="${BASH_ALIASES[$name]-} " seen+="$name "
    name=${rest%% *}
    while [[ -n $rest ]]; do
      word=${rest%% *} rest=${rest#* }
      [[ -z $word || $_tab_commands != *" ${word##*[/\\]} "* ]] || builtin return 0
    done
  done
  builtin return 1
}

# Meets packages' tools and the aliases that are defined later, and leaves every other command to the default completer
# that was there.
_tab_default() {
  if [[ -n $1 ]] && { _tab_plainly _tab_is_our_alias "$1" || _tab_plainly _tab_is_bare_tool "$@"; }; then
    _tab_plainly _tab_take "$1"
    builtin return 124
  elif [[ -n $_tab_previous_default ]]; then
    "$_tab_previous_default" "$@"
  fi
}

# Whether the command may be a JavaScript package's bin with no completer, as far as that shows with no process.
_tab_is_bare_tool() {
  builtin local file='' rest="$PATH:" start='' spec
  [[ ! -s ${XDG_STATE_HOME:-${HOME-}/.local/state}/tab/no-bare-tools ]] || builtin return
  if [[ $1 == */* ]]; then file=$1; fi
  while [[ -n $rest && ! (-f $file && -x $file) ]]; do file=${rest%%:*}/$1 rest=${rest#*:}; done
  [[ -f $file && -x $file ]] || builtin return
  if [[ $file != *node_modules/.bin/* && ! (-L $file && -d ${file%/*}/../lib/node_modules/${1##*/}) ]]; then
    IFS= builtin read -r -d '' -n 1000 start 2>/dev/null <"$file" || builtin :
    # A link to a script, or one of pnpm's shims.
    [[ -L $file && ${start%%$'\n'*} =~ ^#!.*(node|bun) || $start == $'#!/bin/sh\n'*basedir* ]] || builtin return
  fi
  # bash-completion loads a command's own completer only when asked, and registers a stand-in if there is none.
  [[ -n $_tab_previous_default ]] || builtin return 0
  "$_tab_previous_default" "$@" || builtin :
  ! _tab_read_spec -- "$1" || [[ $spec == *_minimal\ * ]]
}

_tab_chain_default() {
  builtin local spec options completer
  _tab_read_spec -D || spec='complete -o bashdefault -o default -F  -D'
  [[ $spec == 'complete '*'-F '*' -D' ]] || builtin return 0
  options=${spec#complete } completer=${spec##*-F }
  options=${options%%-F *}
  # Only plain `-o name` options can be passed on without evaluating them.
  [[ $options != *[!a-z\ -]* ]] || builtin return 0
  _tab_previous_default=${completer% -D}
  # shellcheck disable=SC2086
  builtin complete $options -F _tab_default -D
}
