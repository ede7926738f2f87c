# Sourced on the first TAB with the package's root and a node.
() {
  \builtin \emulate -L zsh -o no_aliases
  \builtin \typeset -g _tab_root="$1" _tab_node="$2" _tab_build
  \builtin \read -r _tab_build 2>/dev/null <"$1/dist/build-id" || \builtin \return
  \builtin \zmodload zsh/system 2>/dev/null
  for 2 in ask insert register user-names; do \builtin \source "$1/shell/zsh/$2.zsh"; done
} "$@"
