# Registers what the set-up text cannot know: the config's bare commands, and aliases, which bash does not complete.
# Sourced with the commands that are ours.
# shellcheck shell=bash

_tab_commands="${_tab_commands- }$* "

_tab_adopt() {
  local list=${XDG_STATE_HOME:-${HOME-}/.local/state}/tab/commands name
  if [[ -r $list ]]; then
    while read -r name; do
      [[ $_tab_commands == *" $name "* ]] || _tab_take "$name"
    done <"$list"
  fi
  # Bash 3.2 cannot list aliases without a fork.
  if ((BASH_VERSINFO[0] >= 4)) && [[ ${BASH_ALIASES[*]-} != "${_tab_seen_aliases-}" ]]; then
    _tab_seen_aliases=${BASH_ALIASES[*]-}
    for name in "${!BASH_ALIASES[@]}"; do
      if _tab_is_our_alias "$name"; then _tab_take "$name"; fi
    done
  fi
}

_tab_take() {
  _tab_commands+="$1 "
  complete -o bashdefault -o default -F _tab_complete -- "$1"
}

_tab_is_our_alias() {
  local text=${BASH_ALIASES[$1]-}
  while [[ ${text%% *} == *=* && $text == *' '* ]]; do text=${text#* }; done
  [[ -n $text && $_tab_commands == *" ${text%% *} "* ]]
}

# Meets the aliases that are defined later, and leaves every other command to the default completer that was there.
_tab_default() {
  if [[ -n $1 ]] && _tab_is_our_alias "$1"; then
    _tab_take "$1"
    return 124
  elif [[ -n $_tab_previous_default ]]; then
    "$_tab_previous_default" "$@"
  fi
}

_tab_chain_default() {
  local IFS=' ' previous='complete -o bashdefault -o default -F  -D'
  if complete -p -D &>/dev/null; then
    previous=''
    # Reads the builtin's output with no fork. Where that fails, the default completer is left alone.
    { complete -p -D >/dev/fd/3 && while [[ -z $previous ]] && read -r -t 1 -u 3 previous; do :; done; } 2>/dev/null 3<<<'' || :
  fi
  [[ $previous == 'complete '*'-F '*' -D' ]] || return 0
  local options=${previous#complete } completer=${previous##*-F }
  options=${options%%-F *}
  # Only plain `-o name` options can be passed on without evaluating them.
  [[ $options != *[!a-z\ -]* ]] || return 0
  _tab_previous_default=${completer% -D}
  # shellcheck disable=SC2086
  complete $options -F _tab_default -D
}

_tab_seen_aliases=''
_tab_adopt
if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 401)) && [[ -z ${_tab_previous_default+set} ]]; then
  _tab_chain_default
fi
