# Sourced by `tab doctor` after the user's rc file. src/cli/setup/doctor/probe.ts says what it is asked.
# shellcheck shell=bash disable=SC2034

# compopt fails outside a real TAB.
set +e
IFS=$' \t\n'
# No prompt is shown here, so this does what the first one would.
[[ ${PROMPT_COMMAND[*]-} != *_tab_at_prompt* ]] || _tab_finish

_tab_probe_completer() {
  local entry
  entry=$(complete -p -- "$1" 2>/dev/null) || return 0
  [[ $entry == *' -F '* ]] && entry=${entry##* -F } && entry=${entry%% *}
  printf %s "$entry"
}

if [[ -n ${TAB_PROBE_LINE-} ]]; then
  read -r -a COMP_WORDS <<<"$TAB_PROBE_LINE"
  COMP_LINE=$TAB_PROBE_LINE COMP_POINT=${#TAB_PROBE_LINE} COMP_CWORD=$((${#COMP_WORDS[@]} - 1)) COMP_TYPE=9
  echo tab-probe-start >&2
  "$(_tab_probe_completer "${COMP_WORDS[0]}")" "${COMP_WORDS[0]}" "${COMP_WORDS[COMP_CWORD]}" "${COMP_WORDS[COMP_CWORD - 1]}" >&2
  echo tab-probe-end >&2
  printf '%s\n' "${COMPREPLY[@]}"
else
  for name in ${TAB_PROBE_COMMANDS-}; do printf '\ntab-probe %s %s\n' "$name" "$(_tab_probe_completer "$name")"; done
fi
