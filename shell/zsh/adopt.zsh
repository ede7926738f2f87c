# Sourced by the set-up text, as the shell starts, with the commands that are ours. That of 0.1.0 passes none.
() {
  \builtin \emulate -L zsh -o no_aliases
  \builtin \source "${1:h}/register.zsh"
  \builtin \source "${1:h}/user-names.zsh"
  \_tab_start "${@:2}"
} "${(%):-%x}" "$@"
