# What both registering and completing need.
# shellcheck shell=bash

# Runs a function under bash's default options. The user's come back on return, even after Ctrl-C.
_tab_plainly() {
  if [[ $- == *[aek]* ]] && ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 404)); then
    builtin local -
    builtin set +aek
  fi
  builtin local IFS
  IFS=$' \t\n'
  # On the left of `||`, a command that fails starts no ERR trap.
  "$@" || builtin return
}

_tab_in_ble() {
  [[ ${FUNCNAME[*]} == *ble/complete/* ]]
}

# ble.sh puts a function in the builtin's place, and bash 3.2 has neither.
_tab_compopt() {
  if _tab_in_ble; then \compopt "$@"; else builtin compopt "$@"; fi 2>/dev/null
  builtin return 0
}
