# Transport for a CLI that answers by itself.
_tab_ask() {
  \builtin emulate -L zsh -o no_aliases
  \builtin local -a program name lines
  \builtin local mark=tabd-completion-protocol
  program=(__COMMAND__) name=(__COMMANDS__)
  if (( ! $#program )); then
    program=("${${${${(Q)words[1]}/#\~\//$HOME/}/#\$HOME\//$HOME/}/#\$\{HOME\}\//$HOME/}")
    [[ ${program[1]:t} == "$name[1]" ]] || program=("$name[1]")
  fi
  _tab_lines=(files '')
  # Starting the program for every key would hold up typing.
  [[ -z $_tab_typing ]] || \builtin return 0
  # A function of the same name runs only where it is all there is, as when it loads a version manager first.
  if \builtin whence -p -- "$program[1]" >/dev/null; then
    program=(builtin command "$program[@]")
  else
    (( $+functions[$program[1]] )) || \builtin return 0
  fi
  lines=("${(@f)$("$program[@]" complete -- $mark line zsh "$@" 2>/dev/null </dev/null)}" '')
  \builtin local -i at=${lines[(ie)$mark]}
  (( at > $#lines )) || _tab_lines=("${(@)lines[at+1,-1]}")
}
_tab_complete() { _tab_compadd; }
_tab_compctl() { \builtin typeset -ga reply; reply=(); _tab_reply_to_compctl; }
_tab_claim __COMMANDS__
