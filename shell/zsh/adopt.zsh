# Registers the bare commands of the user's config, which tab keeps in a plain list for shells to read.
_tab_adopt() {
  emulate -L zsh
  local list=${XDG_STATE_HOME:-$HOME/.local/state}/tab/commands name
  [[ -r $list ]] || return 0
  typeset -gaU _tab_commands
  while read -r name; do
    (( $_tab_commands[(Ie)$name] )) && continue
    _tab_commands+=($name)
    (( $+functions[compdef] )) && compdef _tab_complete $name
  done <$list
  return 0
}
_tab_adopt
