# Insertion. `_tab_ask <line> <facts…>` must put the reply in `_tab_reply`; src/shells/bash.ts has the format.
# shellcheck shell=bash

_tab_insert() {
  local _tab_reply='' line=${COMP_LINE:0:COMP_POINT} options entry
  _tab_expand_aliases
  _tab_ask "$line" "${COMP_TYPE-}" "${COMP_WORDBREAKS-}" "${COLUMNS-}"
  COMPREPLY=()
  [[ -n $_tab_reply ]] || return 0
  {
    IFS= read -r options
    if ((BASH_VERSINFO[0] >= 4)); then
      mapfile -t COMPREPLY
    else
      while IFS= read -r entry; do COMPREPLY[${#COMPREPLY[@]}]=$entry; done
      return 0
    fi
  } <<<"$_tab_reply"
  case $options in
    files) return 0 ;;
    nospace) compopt -o nospace 2>/dev/null ;;
  esac
  compopt +o default +o bashdefault 2>/dev/null
  compopt -o nosort 2>/dev/null
  return 0
}

# Replaces the first word of `line` as bash would, but as text only.
_tab_expand_aliases() {
  local name seen=' '
  ((BASH_VERSINFO[0] >= 4)) || return 0
  while name=${line%%[[:space:]]*} && [[ -n $name && $seen != *" $name "* && -n ${BASH_ALIASES[$name]-} ]]; do
    seen+="$name "
    line=${BASH_ALIASES[$name]}${line:${#name}}
  done
}
