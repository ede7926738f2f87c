#compdef __COMMANDS__
# Transport for a CLI that answers by itself.
_tab_ask() {
  emulate -L zsh
  local -a program=(__COMMAND__) name=(__COMMANDS__)
  local mark=tabd-completion-protocol
  if (( ! $#program )); then
    program=("${${${${(Q)words[1]}/#\~\//$HOME/}/#\$HOME\//$HOME/}/#\$\{HOME\}\//$HOME/}")
    [[ ${program[1]:t} == "$name[1]" ]] || program=("$name[1]")
  fi
  _tab_lines=(files '')
  whence -- "$program[1]" >/dev/null || return 0
  local -a lines=("${(@f)$("$program[@]" complete -- $mark line zsh "$@" 2>/dev/null </dev/null)}" '')
  local -i at=${lines[(ie)$mark]}
  (( at > $#lines )) || _tab_lines=("${(@)lines[at+1,-1]}")
}
_tab_complete() { _tab_compadd }
_tab_compctl() { typeset -ga reply=(); _tab_reply_to_compctl }
