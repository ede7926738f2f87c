# Registration, before or after compinit, or without it.

_tab_claim() {
  \builtin emulate -L zsh -o no_aliases
  \builtin typeset -gaU _tab_names
  \builtin typeset -ga precmd_functions
  _tab_names+=($@)
  # compctl serves a shell that never runs compinit. It finds a name that holds a hyphen only by a pattern.
  \builtin compctl -K _tab_compctl -y '$_tab_rows' + -k _tab_open -S '' + -f ${@//-/?}
  _tab_compdef $_tab_names
  precmd_functions=(${precmd_functions:#_tab_settle} _tab_settle)
}

# Before compinit, zsh-autocomplete and znap have a stand-in compdef, which keeps the call for later.
_tab_compdef() {
  (( $+functions[compdef] )) || \builtin return 0
  \builtin typeset -gA _tab_previous
  \builtin local name
  if _tab_has_compinit; then
    for name; do
      # A file in fpath that holds our own text is no completer to hand over to.
      [[ $_comps[$name] == (|_tab_complete) || -n ${(M)funcstack:#$_comps[$name]} ]] || _tab_previous[$name]=$_comps[$name]
    done
  fi
  # The last name is a mark. While it stands so do our entries, and a compdef that the user made later is left alone.
  \compdef _tab_complete $@ _tab_mark_$#_tab_names
}

_tab_has_compinit() {
  [[ ${(t)_comps} == association* && -n $_comp_setup ]] && (( $+functions[compdef] ))
}

# A later compinit drops our entries, so they are made again before the first prompt after it.
_tab_settle() {
  \builtin emulate -L zsh -o no_aliases
  _tab_has_compinit || \builtin return 0
  [[ -n $_comps[_tab_mark_$#_tab_names] ]] || _tab_compdef $_tab_names
  precmd_functions=(${precmd_functions:#_tab_settle})
}
