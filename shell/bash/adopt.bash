# Sourced by the set-up text, as the shell starts, with the commands that are ours.
# shellcheck shell=bash source=/dev/null

\builtin source "${BASH_SOURCE[0]%/*}/shield.bash"
builtin source "${BASH_SOURCE[0]%/*}/common.bash"
builtin source "${BASH_SOURCE[0]%/*}/register.bash"
builtin source "${BASH_SOURCE[0]%/*}/hand-over.bash"
builtin source "${BASH_SOURCE[0]%/*}/unshield.bash"
_tab_plainly _tab_register "$@" || \builtin :
