# compinit may run later and would replace our entries, so they are made again before the first prompt after it.
_tab_register() {
  emulate -L zsh
  (( $+functions[compdef] )) || return 0
  # While this mark stands so do our entries, and a `compdef` that the user made after ours is left alone.
  [[ $_comps[_tab_mark] == "$_tab_commands" && -z $1 ]] || compdef _tab_complete $_tab_commands
  _comps[_tab_mark]="$_tab_commands"
  precmd_functions=(${precmd_functions:#_tab_register})
}
() {
  emulate -L zsh
  typeset -gaU _tab_commands
  _tab_commands+=(__COMMANDS__)
  # compctl serves a shell that never runs compinit. It finds a name that holds a hyphen only by a pattern.
  compctl -K _tab_compctl -y '$_tab_rows' + -k _tab_open -S '' + -f ${_tab_commands//-/?}
  _tab_register $_tab_commands
  typeset -ga precmd_functions=(${precmd_functions:#_tab_register} _tab_register)
}
# Saved in fpath, this file is itself the completion function.
if (( ${+compstate} )); then _tab_complete; fi
