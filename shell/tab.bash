# Sourced on the first TAB with the package's root and a node. Runs on bash 3.2.
# shellcheck shell=bash source=/dev/null disable=SC2034

IFS= \builtin read -r _tab_build 2>/dev/null <"$1/dist/build-id" || \builtin return
\builtin source "$1/shell/bash/shield.bash"
_tab_root=$1 _tab_node=$2

builtin source "$1/shell/bash/common.bash"
builtin source "$1/shell/bash/ask.bash"
builtin source "$1/shell/bash/insert.bash"
builtin source "$1/shell/bash/ble.bash"
builtin source "$1/shell/bash/register.bash"
builtin source "$1/shell/bash/hand-over.bash"

# An upgrade under an open shell changes the build, and the set-up text then loads these files again.
_tab_is_current() {
  builtin local build
  IFS= builtin read -r build 2>/dev/null <"$_tab_root/dist/build-id" && [[ $build == "$_tab_build" ]]
}

_tab_ask() {
  _tab_request $$ bash "$@"
  _tab_adopt
}

builtin source "$1/shell/bash/unshield.bash"
# The set-up text of 0.1.0 has registered commands without telling us, if the tab that printed it is gone.
_tab_commands=${_tab_commands- ${COMP_WORDS[0]-} }
