# Undoes shield.bash. As one command, which bash has read in full before aliases are back.
# shellcheck shell=bash disable=SC2154
{
  [[ $_tab_shield != *a* ]] || builtin set -a
  [[ $_tab_shield != *+ ]] || builtin shopt -s expand_aliases
  builtin unset _tab_shield
}
