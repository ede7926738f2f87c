# Transport for a CLI that answers by itself.
# shellcheck shell=bash disable=SC2034,SC2088,SC2016,SC2162
_tab_ask() {
  local program=(__COMMAND__) typed
  if ((${#program[@]} == 0)); then
    # Undoes the quoting of the command's name without evaluating it.
    case $1 in
      \"*) typed=${1#\"} typed=${typed%%\"*} ;;
      \'*) typed=${1#\'} typed=${typed%%\'*} ;;
      *) IFS=$' \t' read typed _ <<<"$1" ;;
    esac
    case $typed in '~/'* | '$HOME/'*) typed=$HOME/${typed#*/} ;; esac
    program=("$typed")
  fi
  _tab_reply=$(command "${program[@]}" complete -- tabd-completion-protocol line bash "$@" 2>/dev/null </dev/null)
}
complete -o bashdefault -o default -F _tab_insert -- __NAME__
