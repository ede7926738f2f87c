# Transport to the daemon with builtins only, since bash has no sockets. src/daemon/bell.ts is the other end.
# Needs `_tab_root`, `_tab_node` and `_tab_build`.
# shellcheck shell=bash disable=SC2154

# _tab_request <shell's pid> <shell> <line> <facts…>: sets `_tab_reply`, less its last newline.
_tab_request() {
  local node=$_tab_node
  _tab_ask_daemon "$@" 2>/dev/null && return
  shift
  [[ -x $node ]] || node=node
  # In the background, so that a slow tool can finish after the reply is in.
  _tab_reply=$(command "$node" "$_tab_root/bin/tab.js" __line "$@" 2>/dev/null </dev/null &)
}

# src/daemon/runtime.ts picks the same directory.
_tab_ask_daemon() {
  local directory=${TMPDIR:-/tmp}/tab-$EUID daemon
  [[ ${XDG_RUNTIME_DIR-} == /* && -O $XDG_RUNTIME_DIR ]] && directory=$XDG_RUNTIME_DIR/tab
  local bell=$directory/$_tab_build.bell requests=$directory/$1.in replies=$directory/$1.out
  [[ -O $directory && ! -L $directory && -p $bell && -O $bell ]] || return
  IFS= read -r daemon <"$directory/$_tab_build.pid" && kill -0 "$daemon" || return
  if [[ ! -p $requests || ! -p $replies ]]; then
    command rm -f -- "$requests" "$replies" && command mkfifo -m 600 -- "$requests" "$replies" || return
  fi
  # Opened for both reading and writing, a FIFO never blocks on open.
  [[ -O $requests && -O $replies ]] && _tab_exchange "$@" 8<>"$requests" 9<>"$replies"
}

# A working daemon sends a heartbeat several times a second, so a second of silence means a frozen one.
_tab_exchange() {
  local ticket="$1 $RANDOM$RANDOM" signal=''
  printf '%s\n' "$ticket" 1<>"$bell"
  # Anything before our ticket is left from an earlier TAB.
  until [[ $signal == "$ticket" ]]; do IFS= read -r -t 1 -u 9 signal || return; done
  # With the daemon as the only writer, its death is an end of input.
  exec 9<"$replies"
  {
    printf '%s\0' "$#" "$2" "$PWD" "${@:3}"
    export -p
    printf '\0'
  } >&8
  IFS= read -r -t 1 -u 9 signal || return
  if [[ -n $signal ]]; then
    _tab_read_reply
  else
    # A heartbeat: the tool is slow. While completing, bash itself does not heed Ctrl-C, but a subshell dies of it.
    _tab_reply=$(_tab_read_reply && printf '%s' "$_tab_reply") || { (($? > 128)) && _tab_reply=nothing; }
  fi
}

_tab_read_reply() {
  until [[ $signal == 'bytes '* ]]; do IFS= read -r -t 1 -u 9 signal || return 1; done
  if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 401)); then
    IFS= read -r -d '' -t 2 -u 9 _tab_reply || return 1
  else
    # `-N` reads in blocks, where every other way to read a FIFO takes a byte at a time. `-t` would make it
    # twenty times slower, and the reply came in the same write as its length unless it overflows the pipe.
    local LC_ALL=C
    IFS= read -r -N "${signal#bytes }" -u 9 _tab_reply
  fi
}
