#compdef __COMMANDS__
# Transport for a CLI that answers by itself.
_tab_ask() {
  emulate -L zsh
  local -a program=(__COMMAND__)
  (( $#program )) || program=("${${${(Q)words[1]}/#\~\//$HOME/}/#\$HOME\//$HOME/}")
  _tab_lines=("${(@f)$(command "$program[@]" complete -- tabd-completion-protocol line zsh "$@" 2>/dev/null </dev/null)}" '')
}
_tab_complete() { _tab_compadd }
_tab_compctl() { reply=(); _tab_reply_to_compctl }
