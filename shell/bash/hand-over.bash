# Keeps the completers that ours replace, for the words that are not ours and for when tab is gone.
# shellcheck shell=bash

# Sets `spec` to what `complete -p` prints, and fails if that is nothing.
_tab_read_spec() {
  # Writing to a here-string saves a fork, on the systems that allow it.
  {
    { builtin complete -p "$@" || builtin :; builtin printf '\0'; } >|/dev/fd/3 && builtin read -r -d '' -t 1 -u 3 spec
  } 2>/dev/null 3<<<'' || spec=$(\builtin complete -p "$@" 2>/dev/null)
  [[ -n $spec ]]
}

_tab_remember() {
  builtin local spec all name
  # One look at all of them, since most have none and this runs as the shell starts.
  _tab_read_spec -- "$@" && all=$spec$'\n' || builtin return 0
  for name; do
    if [[ $all == *" $name"$'\n'* ]] && _tab_read_spec -- "$name" && [[ $spec != *' -F _tab_complete'* ]]; then
      _tab_previous+=("$name $spec")
    fi
  done
}

# Takes a completer's arguments. With no completer to hand over to, bash offers files.
_tab_hand_over() {
  # The completer that was there may be a wrapper of ours.
  [[ -z ${_tab_handing_over-} ]] || builtin return 0
  builtin local _tab_handing_over=yes spec
  COMPREPLY=()
  _tab_recall "$1" || _tab_recall "${_tab_as-}" || { _tab_ask_loader "$@" && _tab_recall "${1##*/}"; } ||
    builtin return 0
  builtin eval "_tab_run_spec \"\$1\" \"\$2\" \"\${3-}\" ${spec#complete }"
}

_tab_recall() {
  builtin local entry
  spec=''
  for entry in ${_tab_previous[@]+"${_tab_previous[@]}"}; do
    if [[ ${entry%% *} == "${1##*/}" ]]; then spec=${entry#* }; fi
  done
  [[ -n $spec ]]
}

# bash-completion loads a command's completer only when asked, and puts it in the place of ours.
_tab_ask_loader() {
  builtin local name="${1##*/}" loader ours
  _tab_read_spec -- "$name" && ours=$spec && _tab_read_spec -D && [[ $spec == *'-F '* ]] || builtin return
  loader=${spec##*-F } loader=${loader% -D}
  [[ $loader != _tab_default ]] || loader=${_tab_previous_default-}
  [[ -n $loader ]] || builtin return
  "$loader" "$name" "${@:2}"
  _tab_remember "$name"
  builtin eval "\\builtin $ours"
}

# <command> <word> <word before> <the arguments of `complete`>
_tab_run_spec() {
  builtin local command="$1" word="$2" before="$3" completer='' program='' entry
  builtin local -a generators
  generators=()
  builtin shift 3
  _tab_compopt +o default +o bashdefault
  while (($# > 1)); do
    case $1 in
      -o) _tab_compopt -o "$2" && builtin shift ;;
      -F) completer=$2 && builtin shift ;;
      -C) program=$2 && builtin shift ;;
      *) generators+=("$1") ;;
    esac
    builtin shift
  done
  [[ -z $completer ]] || "$completer" "$command" "$word" "$before"
  [[ -n $program || -n ${generators[*]-} ]] || builtin return 0
  while IFS= builtin read -r entry; do
    [[ -z $entry ]] || COMPREPLY+=("$entry")
  done <<<"$(_tab_generate)"
}

_tab_generate() {
  [[ -z ${generators[*]-} ]] || builtin compgen "${generators[@]}" -- "$word"
  builtin export COMP_LINE COMP_POINT COMP_TYPE COMP_KEY
  [[ -z $program ]] || builtin eval "$program \"\$command\" \"\$word\" \"\$before\""
}
