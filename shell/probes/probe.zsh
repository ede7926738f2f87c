# Sourced by `tab doctor` after the user's rc file. src/cli/setup/doctor/probe.ts says what it is asked.

_tab_probe_owners() {
  local name
  # Plug-in managers finish loading just before the first prompt.
  for name in $precmd_functions; do $name; done >/dev/null
  for name in ${=TAB_PROBE_COMMANDS}; do
    if (( $+functions[compdef] )); then
      print -r -- $'\n'"tab-probe $name ${_comps[$name]-}"
    else
      print -r -- $'\n'"tab-probe $name $(compctl -L $name)"
    fi
  done
}

# zsh completes only in its line editor, so this types into one. No line is ever entered.
_tab_probe_line() {
  emulate -L zsh
  zmodload zsh/zpty zsh/zselect || return
  # The editor draws on the terminal, so only stray output comes this way.
  exec 7>&2
  zpty -b editor 'TERM=xterm exec zsh -i >&7 2>&7'
  # The editor turns on bracketed paste when it starts. Keys sent sooner could answer a question from the rc file.
  _tab_probe_read $'\e[?2004h' 500
  print -u2 tab-probe-start
  zpty -w -n editor "$TAB_PROBE_LINE"$'\t'zzzz
  _tab_probe_read zzzz 2000
  print -u2 tab-probe-end
  zpty -d editor
}

_tab_probe_read() {
  local seen chunk
  repeat $2; do
    while zpty -r editor chunk; do seen+=$chunk; done
    [[ $seen == *$1* ]] && break
    zselect -t 1
  done
  print -r -- $seen
}

if [[ -n ${TAB_PROBE_LINE-} ]]; then _tab_probe_line; else _tab_probe_owners; fi
