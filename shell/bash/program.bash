# Transport for a CLI that answers by itself.
# shellcheck shell=bash disable=SC2034,SC2088,SC2016
_tab_ask() {
  local program=(__COMMAND__) output mark=tabd-completion-protocol
  ((${#program[@]} > 0)) || _tab_find_program "$1"
  command -v -- "${program[0]}" >/dev/null || return 0
  output=$("${program[@]}" complete -- "$mark" line bash "$@" 2>/dev/null </dev/null) || :
  if [[ $output == *"$mark"$'\n'* ]]; then _tab_reply=${output#*"$mark"$'\n'}; fi
}

# Sets `program` to the line's first word if that is a path to this program. Quotes are undone, not evaluated.
_tab_find_program() {
  local rest=$1 name=__NAME__ typed='' piece='^("([^"]*)"|'\''([^'\'']*)'\''|\\(.)|([^[:space:]"'\''\\]+))'
  while [[ $rest =~ $piece ]]; do
    typed+=${BASH_REMATCH[2]-}${BASH_REMATCH[3]-}${BASH_REMATCH[4]-}${BASH_REMATCH[5]-}
    rest=${rest:${#BASH_REMATCH[0]}}
  done
  case $typed in '~/'* | '$HOME/'* | '${HOME}/'*) typed=$HOME/${typed#*/} ;; esac
  [[ $typed == */"$name" ]] || typed=$name
  program=("$typed")
}
complete -o bashdefault -o default -F _tab_insert -- __NAME__
