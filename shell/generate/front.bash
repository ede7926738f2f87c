# Bash's side of a generated file: the line to words, and the answer to COMPREPLY.
# shellcheck shell=bash disable=SC2034,SC2154,SC2088,SC2016
_tab_complete() {
  local program current quote redirected head typed files open i REPLY closed=''
  local -a finished values notes
  _tab_split "${COMP_LINE:0:COMP_POINT}"
  COMPREPLY=()
  [[ -z $redirected ]] || return 0
  _tab_answer
  if [[ ${#values[@]} == 0 && -n $files ]]; then return 0; fi
  for ((i = 0; i < ${#values[@]}; i++)); do
    [[ ${values[i]} == *[=/] ]] || closed=yes
    if [[ ${COMP_TYPE-} == 63 && ${#values[@]} -gt 1 ]]; then
      COMPREPLY[i]=${values[i]}${notes[i]:+  -- ${notes[i]}}
    else
      # $2 is the part of the word that readline replaces.
      _tab_escape "${values[i]:${#typed}}"
      COMPREPLY[i]=$2$REPLY
    fi
  done
  if [[ -n $open || -z $closed ]]; then compopt -o nospace 2>/dev/null; fi
  compopt +o default +o bashdefault 2>/dev/null
  return 0
}

# COMP_WORDS is cut at `=` and `:` too, so the line is split here. Quotes are undone, never evaluated.
_tab_split() {
  local line=$1 at char started='' name=__NAME__
  finished=() current='' quote='' redirected=''
  for ((at = 0; at < ${#line}; at++)); do
    char=${line:at:1}
    if [[ $char == "$quote" ]]; then
      quote=''
    elif [[ $char == \\ && (-z $quote || ($quote == \" && ${line:at+1:1} == [\"\\\$\`])) ]]; then
      at=$((at + 1))
      current+=${line:at:1} started=yes
    elif [[ -z $quote && $char == [\"\'] ]]; then
      quote=$char started=yes
    elif [[ -z $quote && $char == [\<\>] ]]; then
      [[ $current != *[!0-9\&]* ]] || finished+=("$current")
      current='' started='' redirected=yes
    elif [[ -z $quote && $char == [[:space:]] ]]; then
      [[ -n $started ]] || continue
      [[ -n $redirected ]] || finished+=("$current")
      current='' started='' redirected=''
    else
      current+=$char started=yes
    fi
  done
  program=${finished[0]-}
  finished=("${finished[@]:1}")
  case $program in '~/'* | '$HOME/'*) program=$HOME/${program#*/} ;; esac
  [[ $program == */"$name" ]] || program=$name
}

_tab_escape() {
  local at char
  REPLY=''
  for ((at = 0; at < ${#1}; at++)); do
    char=${1:at:1}
    case $quote$char in
      \'\') char="'\\''" ;;
      \"\!) char="\"'!'\"" ;;
      \"[\"\\\$\`] | [][\ \!\"\#\$\&\'\(\)\*\;\<\>\?\\^\`\{\|\}~]) char=\\$char ;;
    esac
    REPLY+=$char
  done
}

_tab_entries() {
  local entry
  entries=()
  while IFS= read -r entry; do
    case ${entry##*/} in . | ..) continue ;; .*) [[ ${1##*/} == .* ]] || continue ;; esac
    entries+=("$entry")
  done < <(compgen -f -- "$1")
}

complete -o bashdefault -o default -F _tab_complete -- __NAME__
