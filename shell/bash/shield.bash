# Bash applies aliases as it reads a function, and `set -a` exports it. Both are off from here to unshield.bash.
# A function may hide a builtin too, which is why every command in these files starts with `builtin`.
# shellcheck shell=bash
_tab_shield=${-//[!a]/}
\builtin shopt -q expand_aliases && _tab_shield+=+
\builtin shopt -u expand_aliases
builtin set +a
