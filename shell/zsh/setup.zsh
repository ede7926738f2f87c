#compdef __COMMANDS__
## Completion by tab. The rest loads on the first TAB.
# This text lives on in rc files, so all that it calls must keep working: `tab __root`, tab.zsh and adopt.zsh.
# __SHIELD__
_tab_load() {
  \builtin emulate -L zsh -o no_aliases
  [[ -n $_tab_build ]] && _tab_is_current && \builtin return
  \builtin local root=__ROOT__ found=${commands[tab]:A}
  # The tab on PATH wins. The recorded one serves when a switch of Node version has taken it off PATH.
  # A project's own bin of that name is never run.
  if [[ -n $found && $commands[tab] != *node_modules/.bin/* && ! $found -ef $root/bin/tab.js ]]; then
    if [[ $found == */bin/tab.js ]]; then found=${found:h:h}; else found=$(NODE_OPTIONS= $commands[tab] __root 2>/dev/null </dev/null); fi
    [[ -r $found/shell/tab.zsh ]] && root=$found
  fi
  [[ -r $root/shell/tab.zsh ]] && \builtin source $root/shell/tab.zsh $root __NODE__
}
_tab_complete() { if _tab_load; then _tab_compadd; elif (( ${+functions[_tab_hand_over]} )); then _tab_hand_over; else \_default; fi; }
_tab_compctl() { \builtin typeset -ga reply; reply=(); _tab_load && _tab_reply_to_compctl; }
# With tab gone nothing is registered, so other completers stay in charge.
() {
  \builtin emulate -L zsh -o no_aliases
  [[ -r $1/shell/zsh/adopt.zsh ]] || { _tab_load && 1=$_tab_root; } || \builtin return 0
  \builtin source $1/shell/zsh/adopt.zsh "${@:2}"
} __ROOT__ __COMMANDS__
# __UNSHIELD__
# Saved in fpath, this file is itself the completion function.
(( ! ${+compstate} )) || _tab_complete
## End of tab's completion.
