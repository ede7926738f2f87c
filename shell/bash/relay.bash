# Asks the daemon for a shell that cannot: bash -p relay.bash <node> <shell's pid> <shell> <line> <facts…>
# shellcheck shell=bash source=/dev/null disable=SC2034

_tab_root=${0%/shell/bash/relay.bash} _tab_node=$1 _tab_reply=''
shift
read -r _tab_build <"$_tab_root/dist/build-id" || exit
source "$_tab_root/shell/bash/ask.bash"
_tab_request "$@" &>/dev/null
# Bytes are quicker to print than characters.
LC_ALL=C
printf '%s\n' "$_tab_reply"
