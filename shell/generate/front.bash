# Bash's side of a generated file: the line to words, and the answer to COMPREPLY.
# shellcheck shell=bash disable=SC2034,SC2154,SC2088,SC2016
_tab_complete() {
  _tab_plainly _tab_reply "$@" || \builtin :
}

_tab_reply() {
  \builtin local program current quote redirected head typed files open ordered line blind i REPLY closed
  \builtin local -a finished values notes
  COMPREPLY=() closed='' blind=''
  _tab_cut_line
  _tab_split "$line"
  [[ -z $redirected ]] || \builtin return 0
  # With this on, `-v` would be taken for `-V`.
  if \builtin shopt -q nocasematch; then blind=yes; fi
  \builtin shopt -u nocasematch
  _tab_answer
  [[ -z $blind ]] || \builtin shopt -s nocasematch
  if [[ ${#values[@]} == 0 && -n $files ]]; then \builtin return 0; fi
  for ((i = 0; i < ${#values[@]}; i++)); do
    [[ ${values[i]} == *[=/] ]] || closed=yes
    # Only a list may hold descriptions. Bash 3.2 does not say when it is making one.
    if [[ ${COMP_TYPE-} == 63 && ${#values[@]} -gt 1 ]]; then
      COMPREPLY[i]=${values[i]}${notes[i]:+  -- ${notes[i]}}
    else
      # $2 is the part of the word that readline replaces.
      _tab_escape "${values[i]:${#typed}}"
      COMPREPLY[i]=$2$REPLY
    fi
  done
  if [[ -n $open || -z $closed ]]; then
    _tab_compopt -o nospace
    # Bash 3.2 has no compopt. Given two entries, it adds no space to what they share, and offers no files.
    if ((BASH_VERSINFO[0] < 4 && ${#values[@]} < 2)); then COMPREPLY=("${COMPREPLY[0]-$2}" "${COMPREPLY[0]-$2} "); fi
  fi
  [[ -z $ordered ]] || _tab_compopt -o nosort
  _tab_compopt +o default +o bashdefault
}

_tab_cut_line() {
  # Before 4.3, COMP_POINT counts bytes.
  if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 403)) && ! _tab_in_ble; then
    \builtin local LC_ALL
    LC_ALL=C
  fi
  line=${COMP_LINE:0:COMP_POINT}
}

# A function of the program's name runs only where it is all there is, as when it loads a version manager first.
_tab_run() {
  \builtin local code
  # ble.sh asks on every key too, and a run would hold up typing.
  if _tab_in_ble && [[ :${comp_type-}: == *:auto* ]]; then \builtin return 1; fi
  if \builtin type -P -- "$1" >/dev/null; then
    \builtin set -- builtin command "$@"
  else
    \builtin declare -F -- "$1" >/dev/null || \builtin return 1
  fi
  # Ctrl-C may end the wait, so the user's option is back for it.
  [[ -z $blind ]] || \builtin shopt -s nocasematch
  output=$("$@" 2>/dev/null </dev/null)
  code=$?
  \builtin shopt -u nocasematch
  \builtin return "$code"
}

# COMP_WORDS is cut at `=` and `:` too, so the line is split here. Quotes are undone, never evaluated.
_tab_split() {
  \builtin local line at char started name
  line=$1 started='' name=__NAME__ finished=() current='' quote='' redirected=''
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
      [[ -n $started ]] || \builtin continue
      [[ -n $redirected ]] || finished+=("$current")
      current='' started='' redirected=''
    else
      current+=$char started=yes
    fi
  done
  program=${finished[0]-}
  if ((${#finished[@]} > 1)); then finished=("${finished[@]:1}"); else finished=(); fi
  case $program in '~/'* | '$HOME/'*) program=$HOME/${program#*/} ;; esac
  [[ $program == */"$name" ]] || program=$name
}

_tab_escape() {
  \builtin local at char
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
  \builtin local entry
  entries=()
  while IFS= \builtin read -r entry; do
    case ${entry##*/} in '' | . | ..) \builtin continue ;; .*) [[ ${1##*/} == .* ]] || \builtin continue ;; esac
    entries+=("$entry")
  done <<<"$(\builtin compgen -f -- "$1")"
}

\builtin complete -o bashdefault -o default -F _tab_complete -- __NAME__
