# The entry file for oh-my-zsh, zinit and antidote. It loads the set-up text of the tab that install.sh installed.
# The text is kept in a file, so that Node starts only after an upgrade.

_tab_plugin() {
  \builtin emulate -L zsh -o no_aliases
  \builtin local saved=${XDG_CACHE_HOME:-$HOME/.cache}/tab/plugin.zsh program=$HOME/.local/bin/tab text
  [[ -x $program ]] || program=${commands[tab]:#*node_modules/.bin/*}
  if [[ -n $program && ! $saved -nt $program ]]; then
    text=$($program init zsh 2>/dev/null </dev/null)
    [[ $text == *'# Completion by tab.'* ]] || \builtin return 1
    { \builtin command mkdir -p ${saved:h} && \builtin print -r -- $text >|$saved.$$ && \builtin command mv -f $saved.$$ $saved; } 2>/dev/null
    \builtin eval $text
  else
    [[ -r $saved ]] && \builtin source $saved
  fi
}

# A version manager may put tab on PATH only further down the rc file.
_tab_plugin_later() {
  \builtin emulate -L zsh -o no_aliases
  precmd_functions=(${precmd_functions:#_tab_plugin_later})
  _tab_plugin && (( $+functions[_tab_finish] )) && _tab_finish
  \builtin return 0
}

_tab_plugin || { \builtin typeset -ga precmd_functions; precmd_functions+=(_tab_plugin_later); }
