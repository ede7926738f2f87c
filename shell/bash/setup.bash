## Completion by tab. The rest loads on the first TAB.
# This text lives on in rc files, so all that it calls must keep working: `tab __root`, tab.bash and adopt.bash.
# shellcheck shell=bash source=/dev/null disable=SC2154
# __SHIELD__
_tab_load() {
  [[ -n ${_tab_build-} ]] && _tab_is_current && builtin return
  builtin local root found
  root=__ROOT__
  # The tab on PATH wins. The recorded one serves when a switch of Node version has taken it off PATH.
  # A project's own bin of that name is never run.
  if found=$(\builtin type -P tab) && [[ $found != *node_modules/.bin/* && ! $found -ef $root/bin/tab.js ]]; then
    if [[ $found -ef ${found%/*}/../lib/node_modules/tabd/bin/tab.js ]]; then
      found=${found%/*}/../lib/node_modules/tabd
    else
      found=$(NODE_OPTIONS='' "$found" __root 2>/dev/null </dev/null) || found=''
    fi
    [[ -r $found/shell/tab.bash ]] && root=$found
  fi
  [[ -r $root/shell/tab.bash ]] && builtin source "$root/shell/tab.bash" "$root" __NODE__
}
_tab_complete() { if _tab_load; then _tab_insert "$@"; else _tab_plainly _tab_hand_over "$@"; fi; }
# With tab gone nothing is registered, so other completers stay in charge.
_tab_start() {
  if [[ -r $1/shell/bash/adopt.bash ]]; then
    builtin source "$1/shell/bash/adopt.bash" "${@:2}"
  elif _tab_load; then
    builtin source "$_tab_root/shell/bash/adopt.bash" "${@:2}"
  fi
}
# __UNSHIELD__
_tab_start __ROOT__ __COMMANDS__
## End of tab's completion.
