## Completion by tab. The rest loads on the first TAB.
# This text lives on in rc files, so all that it calls must keep working: `tab __root`, tab.bash and adopt.bash.
# shellcheck shell=bash source=/dev/null
_tab_load() {
  [[ -n ${_tab_build-} ]] && _tab_is_current && return
  local root=__ROOT__ found
  # The tab on PATH wins. The recorded one serves when a switch of Node version has taken it off PATH.
  if found=$(type -P tab) && [[ ! $found -ef $root/bin/tab.js ]]; then
    found=$("$found" __root 2>/dev/null </dev/null) && [[ -r $found/shell/tab.bash ]] && root=$found
  fi
  [[ -r $root/shell/tab.bash ]] && builtin source "$root/shell/tab.bash" "$root" __NODE__
}
_tab_complete() { if _tab_load; then _tab_insert "$@"; fi; }
complete -o bashdefault -o default -F _tab_complete __COMMANDS__
if [[ -r __ROOT__/shell/bash/adopt.bash ]]; then builtin source __ROOT__/shell/bash/adopt.bash __COMMANDS__; fi
## End of tab's completion.
