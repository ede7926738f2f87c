# Insertion under ble.sh, which takes whole words with descriptions, and quotes and lists them itself.
# `comp_type`, `COMPV`, `COMP_PREFIX` and `bleopt_…` are its variables.
# shellcheck shell=bash disable=SC2034,SC2154

_tab_answer_ble() {
  builtin local verdict action word description loose=''
  _tab_read_facts "$1" >/dev/null
  # When nothing matches it calls up to three more times, for matches of its own among all that could stand there.
  if [[ :${comp_type-}: == *:[maA]:* ]]; then
    _tab_reply=${_tab_ble_reply-} loose=yes
  else
    if [[ :${comp_type-}: == *:auto* ]]; then _tab_typing=yes; fi
    if [[ :${comp_type-}: == *:i:* ]]; then facts+=(case=blind); fi
    _tab_ask "$line" "${facts[@]}" editor=ble notice=yes "typing=$_tab_typing" &>/dev/null
    _tab_ble_reply=$_tab_reply
  fi
  {
    IFS= builtin read -r verdict
    while IFS=$'\t' builtin read -r action word description; do
      if [[ $action == loose-* ]]; then
        [[ -n $loose ]] || builtin continue
        action=${action#loose-}
      fi
      if [[ -n $description ]]; then bleopt_complete_menu_style=desc; fi
      ble/complete/cand/yield "$action" "$word" "$description"
      verdict=nothing
    done
  } <<<"$_tab_reply"
  [[ $verdict == nothing ]] || builtin return 0
  # An empty entry is dropped, but keeps ble.sh's compgen from adding files.
  COMPREPLY=('')
  _tab_compopt +o default +o bashdefault +o ble/default
}
