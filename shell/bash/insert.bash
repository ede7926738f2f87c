# Insertion. `_tab_ask <line> <facts…>` must put the reply in `_tab_reply`; src/shells/bash.ts has the format.
# shellcheck shell=bash

_tab_insert() {
  _tab_plainly _tab_answer "$@" || builtin :
}

_tab_answer() {
  builtin local _tab_reply='' _tab_typing='' line after
  builtin local -a facts
  COMPREPLY=()
  # One redirection serves all of the usual way, since each costs ten system calls.
  if _tab_in_ble; then _tab_answer_ble "$1"; else _tab_answer_readline "$1" &>/dev/null; fi
  if [[ $_tab_reply == other ]]; then _tab_hand_over "$@"; fi
}

# _tab_read_facts <command>: sets `line` and `facts`. The caller discards its output.
_tab_read_facts() {
  builtin local breaks
  # Readline goes on using its own word breaks once the variable is unset.
  breaks=$' \t\n"\'@><=;|&(:'
  facts=("${COMP_TYPE-}" "${COMP_WORDBREAKS-$breaks}" "${COLUMNS-}" edition=2)
  _tab_cut_line
  facts+=("after=$after")
  [[ -z ${_tab_as-} || ${1##*/} == "$_tab_as" ]] || facts+=("as=$_tab_as")
  if builtin declare -F -- "$1"; then facts+=(function=yes); fi
  if ((BASH_VERSINFO[0] >= 4)) && [[ -n $1 && -n ${BASH_ALIASES[$1]-} ]]; then _tab_expand_aliases; fi
}

_tab_answer_readline() {
  _tab_read_facts "$1"
  _tab_add_editor_facts
  _tab_ask "$line" "${facts[@]}" notice=yes
  builtin local options entry
  case $_tab_reply in
    '' | files | other) builtin return 0 ;;
    *$'\n'*$'\n'*)
      {
        IFS= builtin read -r options
        if ((BASH_VERSINFO[0] >= 5)) && [[ $_tab_reply != *$'\n\n'* && $_tab_reply != *$'\n' ]]; then
          _tab_split_entries "${_tab_reply:${#options}}"
        elif ((BASH_VERSINFO[0] >= 4)); then
          builtin mapfile -t COMPREPLY
        else
          while IFS= builtin read -r entry; do COMPREPLY+=("$entry"); done
        fi
        builtin compopt -o nosort
      } <<<"$_tab_reply"
      ;;
    *$'\n'*) options=${_tab_reply%%$'\n'*} COMPREPLY=("${_tab_reply#*$'\n'}") ;;
  esac
  builtin compopt +o default +o bashdefault ${options:+-o "$options"}
}

# From bash 5.1 a here-string is a pipe, which mapfile reads a byte at a time. This way would drop an empty entry.
_tab_split_entries() {
  builtin local - IFS
  IFS=$'\n'
  builtin set -f
  # shellcheck disable=SC2206
  COMPREPLY=($1)
}

_tab_cut_line() {
  # Before 4.3, COMP_POINT counts bytes.
  if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 403)) && ! _tab_in_ble; then builtin local LC_ALL=C; fi
  line=${COMP_LINE:0:COMP_POINT} after=${COMP_LINE:COMP_POINT}
}

# Says whether completion-ignore-case is on. `bind -v` would need a fork, but compgen obeys that setting too.
_tab_add_editor_facts() {
  # compgen makes readline take our candidates for file names, and bash 3.2 has no compopt to undo that.
  if ((BASH_VERSINFO[0] < 4)); then
    (builtin compgen -d /dEV) && facts+=(case=blind)
  else
    builtin compgen -d /dEV && facts+=(case=blind)
  fi
  # compopt fails where something other than readline asks, as the Warp terminal does.
  builtin compopt +o filenames || [[ ${COMP_TYPE-} != 9 ]] || facts+=(editor=other)
}

# Replaces the first word of `line` as bash would, but as text only.
_tab_expand_aliases() {
  builtin local name seen=' ' typed="${line%%[[:space:]]*}"
  builtin local rest="${line:${#typed}}"
  while name=${line%%[[:space:]]*} && [[ -n $name && $seen != *" $name "* && -n ${BASH_ALIASES[$name]-} ]]; do
    seen+="$name "
    line=${BASH_ALIASES[$name]}${line:${#name}}
  done
  [[ $seen == ' ' ]] || facts+=("alias=$typed=${line:0:${#line}-${#rest}}")
}
