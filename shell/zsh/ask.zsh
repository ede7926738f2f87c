# Transport from zsh to the daemon, with no fork. Needs `_tab_root`, `_tab_node` and `_tab_build`.

# An upgrade under an open shell changes the build, and the set-up text then loads these files again.
_tab_is_current() {
  \builtin local build
  { \builtin read -r build <"$_tab_root/dist/build-id" } 2>/dev/null && [[ $build == "$_tab_build" ]]
}

_tab_ask() {
  \builtin emulate -L zsh -o no_aliases -o no_multibyte
  # Plugins that ask on every key do so in a fork, which must not read from the shell's own FIFO.
  \builtin local response node=$_tab_node pid=${sysparams[pid]:-$$} patience=1 pressed='%D{%s%6.}'
  pressed=${(%)pressed}
  # In the shell itself, such a request waits neither for a frozen daemon nor for Node.
  [[ -n $_tab_typing && $pid == $$ ]] && patience=0.3
  if ! _tab_ask_daemon "$@" 2>/dev/null; then
    [[ -x $node ]] || node=node
    if [[ $patience == 0.3 ]]; then
      # Not files: a plugin's TAB may insert from this list, where the daemon would have had a word.
      response=nothing
    else
      # Node has ten seconds to start, and then says how long the config lets a TAB wait.
      patience=10
      { _tab_read_reply 9< <(_tab_start_node "$@" pressed=$pressed) } 2>/dev/null || response=
    fi
  fi
  _tab_lines=("${(@f)response}" '')
  _tab_adopt
}

# In the background, so that a slow tool can finish after the reply is in.
_tab_start_node() {
  # The daemon would keep the low priority that zsh gives a background job.
  \builtin setopt local_options no_bg_nice
  # src/cli/user-environment.ts puts the variable back, for the tools that it runs.
  TAB_NODE_OPTIONS=$NODE_OPTIONS NODE_OPTIONS= \builtin command $node $_tab_root/dist/cli/start.cjs __line zsh "$@" framed=yes 2>/dev/null </dev/null &
}

# Sets `response`. src/daemon/runtime.ts picks the same directory, and src/daemon/bell.ts is the other end.
_tab_ask_daemon() {
  \builtin local directory=${TMPDIR:-/tmp}/tab-$EUID
  [[ $XDG_RUNTIME_DIR == /* && -O $XDG_RUNTIME_DIR ]] && directory=$XDG_RUNTIME_DIR/tab
  \builtin local bell=$directory/$_tab_build.bell requests=$directory/$pid.in replies=$directory/$pid.out
  \builtin local -a private
  private=($directory(N/Uf700) $bell(NpU))
  (( $#private == 2 && $+builtins[sysread] )) && \builtin kill -0 "$(<$directory/$_tab_build.pid)" || \builtin return
  if [[ ! -p $requests || ! -p $replies ]]; then
    [[ ! -e $requests && ! -e $replies ]] || (_tab_run_system rm -f -- $requests $replies) || \builtin return
    (_tab_run_system mkfifo -m 600 -- $requests $replies) || \builtin return
  fi
  # Opened for both reading and writing, a FIFO never blocks on open.
  _tab_exchange "$@" 8<>$requests 9<>$replies
}

# In a subshell. A package's bin of that name is not run, although `node_modules/.bin` may be on PATH.
_tab_run_system() {
  PATH=${PATH//node_modules/-}
  \builtin command "$@"
}

# A working daemon sends a heartbeat several times a second, so a second of silence means a dead or frozen one.
_tab_exchange() {
  \builtin local ticket="$pid $RANDOM$RANDOM" cwd=$PWD exports name request received
  \builtin local -a fields
  \builtin local -i sent
  \builtin print -r -- $ticket 1<>$bell
  # PWD is stale once the directory has been renamed, and the builtin pwd trusts it.
  [[ $cwd -ef . ]] || cwd=${$(_tab_run_system pwd -P):-$PWD}
  for name in ${(k)parameters[(R)*-export*]}; do exports+="export $name=${(qq)${(P)name}}"$'\n'; done
  [[ $exports == "$_tab_exports" ]] || \builtin typeset -g +x _tab_exports=$exports _tab_key=${pressed//[^0-9]}$RANDOM
  _tab_await_line "$ticket(| <->)" || \builtin return
  # After the ticket stands the key of the environment that the daemon has.
  [[ $received == *" $_tab_key"$'\n' ]] && exports=
  fields=($(( $# + 2 )) zsh "$cwd" "$@" $_tab_key "${exports//$'\0'}" '')
  request=${(pj:\0:)fields}
  # A piece always fits in an empty FIFO, so no write blocks.
  while \builtin syswrite -o 8 "$request[sent+1,sent+4096]" || \builtin return; (( (sent += 4096) < $#request )); do
    _tab_await_line more || \builtin return
  done
  _tab_read_reply
}

# Sets `received`. Anything before the pattern and its newline is left from an earlier TAB.
_tab_await_line() {
  \builtin local chunk
  received=
  until [[ $received == *$~1$'\n' ]]; do
    \builtin sysread -i 9 -t $patience chunk && received+=$chunk || \builtin return
  done
}

_tab_read_reply() {
  \builtin local chunk has_row
  response=
  # A zsh built without zsh/system gets here only with Node's reply.
  (( $+builtins[sysread] )) || { IFS= \builtin read -r -d '' -u 9 response && chunk=$'\0' response+=$'\0' }
  {
    until [[ $chunk == *$'\0' ]]; do
      \builtin sysread -i 9 -s 65536 -t $patience chunk && response+=$chunk || \builtin return
      [[ $response == $chunk && $chunk == 'wait '* ]] && patience=${${chunk#wait }%%$'\n'*} chunk=${chunk#*$'\n'}
      [[ $chunk == ($'\n'|)'notice '* ]] && _tab_show_notice ${${chunk#*notice }%%$'\n'*}
    done
  } always {
    [[ -z $has_row ]] || \builtin print -n $'\e7\e[B\e[M\e8' >/dev/tty
  }
  response=${${response#*bytes <->$'\n'}[1,-2]}
}

_tab_show_notice() {
  \builtin setopt local_options multibyte
  (( IN_FZF_TAB )) || { \builtin zle -R $1; \builtin return }
  # fzf-tab has changed COLUMNS, so zle would redraw the line in the wrong place. This adds a row below it, as in bash.
  has_row=yes
  \builtin print -rn -- $'\eD\eM\e7\e[B\e[L\r'$1$'\e8' >/dev/tty
}
