#compdef __COMMANDS__
## Completion by tab. The rest loads on the first TAB.
# This text lives on in rc files, so all that it calls must keep working: `tab __root`, tab.zsh and adopt.zsh.
_tab_load() {
  [[ -n ${_tab_build-} ]] && _tab_is_current && return
  local root=__ROOT__ found
  # The tab on PATH wins. The recorded one serves when a switch of Node version has taken it off PATH.
  if (( ${+commands[tab]} )) && [[ ! ${commands[tab]} -ef $root/bin/tab.js ]]; then
    found=$(command tab __root 2>/dev/null </dev/null) && [[ -r $found/shell/tab.zsh ]] && root=$found
  fi
  [[ -r $root/shell/tab.zsh ]] && builtin source "$root/shell/tab.zsh" "$root" __NODE__
}
_tab_complete() { if _tab_load; then _tab_compadd; else _default; fi }
_tab_compctl() { typeset -ga reply=(); _tab_load && _tab_reply_to_compctl }
if [[ -r __ROOT__/shell/zsh/adopt.zsh ]]; then builtin source __ROOT__/shell/zsh/adopt.zsh; fi
