# Transport to the daemon with builtins only, since bash has no sockets. src/daemon/bell.ts is the other end.
# Needs `_tab_root`, `_tab_node` and `_tab_build`.
# shellcheck shell=bash disable=SC2154

# _tab_request <shell's pid> <shell> <line> <facts…>: sets `_tab_reply`, less its last newline.
_tab_request() {
  builtin local node="$_tab_node" signal='' patience=1
  # A key that is only being typed does not wait for a frozen daemon. Bash 3.2 counts whole seconds.
  if [[ -n ${_tab_typing-} ]] && ((BASH_VERSINFO[0] >= 4)); then patience=0.3; fi
  _tab_ask_daemon "$@" 2>/dev/null && builtin return
  builtin shift
  [[ -x $node ]] || node=node
  if [[ -n ${_tab_typing-} ]]; then
    # Nor for Node, which only has to start the daemon for a later key, and not once for each.
    ((SECONDS >= ${_tab_next_start-0})) || builtin return 0
    _tab_next_start=$((SECONDS + 10))
    (_tab_start_node "$@" >/dev/null)
  else
    signal='' patience=600
    _tab_reply=$(_tab_start_node "$@" | _tab_await 9<&0) || { (($? > 128)) && _tab_reply=nothing; }
  fi
}

# In the background, so that a slow tool can finish after the reply is in.
_tab_start_node() {
  builtin exec "$node" "$_tab_root/bin/tab.js" __line "$@" framed=yes 2>/dev/null </dev/null &
}

# src/daemon/runtime.ts picks the same directory.
_tab_ask_daemon() {
  builtin local directory="${TMPDIR:-/tmp}/tab-$EUID" daemon
  [[ ${XDG_RUNTIME_DIR-} == /* && -O $XDG_RUNTIME_DIR ]] && directory=$XDG_RUNTIME_DIR/tab
  builtin local bell="$directory/$_tab_build.bell" requests="$directory/$1.in" replies="$directory/$1.out"
  [[ -O $directory && ! -L $directory && -p $bell && -O $bell ]] || builtin return
  IFS= builtin read -r daemon <"$directory/$_tab_build.pid" && builtin kill -0 "$daemon" || builtin return
  if [[ ! -p $requests || ! -p $replies ]]; then
    builtin command rm -f -- "$requests" "$replies" && builtin command mkfifo -m 600 -- "$requests" "$replies" ||
      builtin return
  fi
  # Opened for both reading and writing, a FIFO never blocks on open.
  [[ -O $requests && -O $replies ]] && _tab_exchange "$@" 8<>"$requests" 9<>"$replies"
}

# A working daemon sends a heartbeat several times a second, so a second of silence means a frozen one.
_tab_exchange() {
  builtin local ticket="$1 $RANDOM$RANDOM"
  builtin printf '%s\n' "$ticket" 1<>"$bell"
  # Anything before our ticket is left from an earlier TAB.
  until [[ $signal == "$ticket" ]]; do _tab_read_signal || builtin return; done
  # With the daemon as the only writer, its death is an end of input. Behind `builtin`, exec would change nothing.
  builtin declare -F exec >/dev/null || exec 9<"$replies"
  {
    builtin printf '%s\0' "$#" "$2" "$PWD" "${@:3}"
    builtin export -p
    builtin printf '\0'
  } >&8
  _tab_read_signal || builtin return
  if [[ $signal == 'bytes '* ]]; then
    _tab_read_reply
  else
    # A heartbeat: the tool is slow. While completing, bash itself does not heed Ctrl-C, but a subshell dies of it.
    _tab_reply=$(_tab_await) || { (($? > 128)) && _tab_reply=nothing; }
  fi
}

_tab_read_signal() {
  IFS= builtin read -r -t "$patience" -u 9 signal || builtin return 1
}

# In a subshell. Prints the reply, and shows the daemon's notice until it is in.
_tab_await() {
  until [[ $signal == 'bytes '* ]]; do
    if [[ $signal == 'notice '* ]]; then _tab_show_notice "${signal#notice }" 2>/dev/null; fi
    _tab_read_signal || builtin return
  done
  _tab_read_reply && builtin printf '%s' "$_tab_reply"
}

# On a row that is inserted below the cursor and deleted afterwards, so the line editor has nothing to redraw.
_tab_show_notice() {
  builtin trap _tab_hide_notice EXIT
  builtin printf '\eD\eM\e7\e[B\e[L\r%s\e8' "$1" >|/dev/tty
}

_tab_hide_notice() {
  builtin printf '\e7\e[B\e[M\e8' 2>/dev/null >|/dev/tty
}

_tab_read_reply() {
  # A short reply, whose length has two digits or fewer, is read sooner than the locale is changed.
  if ((${#signal} < 9)); then
    IFS= builtin read -r -d '' -u 9 _tab_reply || builtin return 1
  elif ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 401)); then
    IFS= builtin read -r -d '' -t 2 -u 9 _tab_reply || builtin return 1
  else
    # `-N` reads in blocks, where every other way to read a FIFO takes a byte at a time. `-t` would make it
    # twenty times slower, and the reply came in the same write as its length unless it overflows the pipe.
    builtin local LC_ALL=C
    IFS= builtin read -r -N "${signal#bytes }" -u 9 _tab_reply
  fi
}
