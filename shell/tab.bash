# Sourced on the first TAB with the package's root and a node. Runs on bash 3.2.
# shellcheck shell=bash source=/dev/null disable=SC2034

_tab_root=$1 _tab_node=$2
IFS= read -r _tab_build 2>/dev/null <"$1/dist/build-id" || return

builtin source "$_tab_root/shell/bash/ask.bash"
builtin source "$_tab_root/shell/bash/insert.bash"
builtin source "$_tab_root/shell/bash/adopt.bash" "${COMP_WORDS[0]-}"

# An upgrade under an open shell changes the build, and the set-up text then loads these files again.
_tab_is_current() {
  local build
  IFS= read -r build 2>/dev/null <"$_tab_root/dist/build-id" && [[ $build == "$_tab_build" ]]
}

_tab_ask() {
  _tab_request $$ bash "$@"
  _tab_adopt
}
