# Transport from zsh to the daemon, with no fork. Sourced on the first TAB with the package's root and a node.

typeset -g _tab_root=$1 _tab_node=$2 _tab_build
{ read -r _tab_build <"$1/dist/build-id" } 2>/dev/null || return

() {
  emulate -L zsh -o no_aliases
  zmodload zsh/system 2>/dev/null
  source $_tab_root/shell/zsh/insert.zsh
  source $_tab_root/shell/zsh/adopt.zsh
}

# An upgrade under an open shell changes the build, and the set-up text then loads these files again.
_tab_is_current() {
  local build
  { read -r build <"$_tab_root/dist/build-id" } 2>/dev/null && [[ $build == "$_tab_build" ]]
}

_tab_ask() {
  emulate -L zsh -o no_multibyte
  local response node=$_tab_node
  if ! _tab_ask_daemon "$@" 2>/dev/null; then
    [[ -x $node ]] || node=node
    # In the background, so that a slow tool can finish after the reply is in.
    response=$(command $node $_tab_root/bin/tab.js __line zsh "$@" 2>/dev/null </dev/null &)
  fi
  _tab_lines=("${(@f)response}" '')
  _tab_adopt
}

# Sets `response`. src/daemon/runtime.ts picks the same directory, and src/daemon/bell.ts is the other end.
_tab_ask_daemon() {
  local directory=${TMPDIR:-/tmp}/tab-$EUID
  [[ $XDG_RUNTIME_DIR == /* && -O $XDG_RUNTIME_DIR ]] && directory=$XDG_RUNTIME_DIR/tab
  local bell=$directory/$_tab_build.bell requests=$directory/$$.in replies=$directory/$$.out
  local -a private=($directory(N/Uf700) $bell(NpU))
  (( $#private == 2 && $+builtins[sysread] )) && kill -0 "$(<$directory/$_tab_build.pid)" || return
  if [[ ! -p $requests || ! -p $replies ]]; then
    command rm -f -- $requests $replies && command mkfifo -m 600 -- $requests $replies || return
  fi
  # Opened for both reading and writing, a FIFO never blocks on open.
  _tab_exchange "$@" 8<>$requests 9<>$replies
}

# A working daemon sends a heartbeat several times a second, so a second of silence means a dead or frozen one.
_tab_exchange() {
  local ticket="$$ $RANDOM$RANDOM" exports name chunk
  print -r -- $ticket 1<>$bell
  for name in ${(k)parameters[(R)*-export*]}; do exports+="export $name=${(qq)${(P)name}}"$'\n'; done
  local -a fields=($(( $# + 2 )) zsh "$PWD" "$@" "${exports//$'\0'}" '')
  # Anything before our ticket is left from an earlier TAB.
  until [[ $response == *$'\n'$ticket$'\n' ]]; do
    sysread -i 9 -t 1 chunk && response+=$chunk || return
  done
  syswrite -o 8 "${(pj:\0:)fields}" || return
  response=
  until [[ $chunk == *$'\0' ]]; do
    sysread -i 9 -s 65536 -t 1 chunk && response+=$chunk || return
  done
  response=${${response#*bytes <->$'\n'}[1,-2]}
}
