# Transport for a CLI that answers by itself.
# shellcheck shell=bash disable=SC2034,SC2088,SC2016
_tab_ask() {
  # Starting the program for every key would hold up typing.
  [[ -z ${_tab_typing-} ]] || builtin return 0
  builtin local output mark=tabd-completion-protocol
  builtin local -a program
  program=(__COMMAND__)
  ((${#program[@]} > 0)) || _tab_find_program "$1"
  # A function of the same name runs only where it is all there is, as when it loads a version manager first.
  if builtin type -P -- "${program[0]}" >/dev/null; then
    program=(builtin command "${program[@]}")
  else
    builtin declare -F -- "${program[0]}" >/dev/null || builtin return 0
  fi
  output=$("${program[@]}" complete -- "$mark" line bash "$@" 2>/dev/null </dev/null)
  if [[ $output == *"$mark"$'\n'* ]]; then _tab_reply=${output#*"$mark"$'\n'}; fi
}

# Sets `program` to the line's first word if that is a path to this program. Quotes are undone, not evaluated.
_tab_find_program() {
  builtin local rest="$1" name typed='' piece
  name=__NAME__ piece='^("([^"]*)"|'\''([^'\'']*)'\''|\\(.)|([^[:space:]"'\''\\]+))'
  while [[ $rest =~ $piece ]]; do
    typed+=${BASH_REMATCH[2]-}${BASH_REMATCH[3]-}${BASH_REMATCH[4]-}${BASH_REMATCH[5]-}
    rest=${rest:${#BASH_REMATCH[0]}}
  done
  case $typed in '~/'* | '$HOME/'* | '${HOME}/'*) typed=$HOME/${typed#*/} ;; esac
  [[ $typed == */"$name" ]] || typed=$name
  program=("$typed")
}
builtin complete -o bashdefault -o default -F _tab_insert -- __NAME__
