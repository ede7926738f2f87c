# Transport to the daemon with builtins only, since bash has no sockets. src/daemon/bell.ts is the other end.
# Needs `_tab_root`, `_tab_node` and `_tab_build`. The caller sends both outputs to /dev/null.
# shellcheck shell=bash disable=SC2154

# _tab_request <shell's pid> <shell> <line> <facts…>: sets `_tab_reply`, less its last newline.
_tab_request() {
  builtin local node="$_tab_node" signal='' patience=1 pressed="${EPOCHREALTIME-}"
  # A key that is only being typed does not wait for a frozen daemon. Bash 3.2 counts whole seconds.
  if [[ -n ${_tab_typing-} ]] && ((BASH_VERSINFO[0] >= 4)); then patience=0.3; fi
  _tab_ask_daemon "$@" && builtin return
  builtin shift
  [[ -x $node ]] || node=node
  if [[ -n ${_tab_typing-} ]]; then
    # Nor for Node, which only has to start the daemon for a later key, and not once for each.
    ((SECONDS >= ${_tab_next_start-0})) || builtin return 0
    _tab_next_start=$((SECONDS + 10))
    (_tab_start_node "$@" >/dev/null)
  else
    # Node has ten seconds to start, and then says how long the config lets a TAB wait.
    signal='' patience=10
    _tab_reply=$(_tab_start_node "$@" "pressed=${pressed//[!0-9]/}" | _tab_await 9<&0) ||
      { (($? > 128)) && _tab_reply=nothing; }
  fi
}

# In the background, so that a slow tool can finish after the reply is in.
_tab_start_node() {
  # src/cli/user-environment.ts puts the variable back, for the tools that it runs.
  builtin local users_options="${NODE_OPTIONS-}"
  TAB_NODE_OPTIONS=$users_options NODE_OPTIONS='' \
    builtin exec "$node" "$_tab_root/dist/cli/start.cjs" __line "$@" framed=yes 2>/dev/null </dev/null &
}

# src/daemon/runtime.ts picks the same directory.
_tab_ask_daemon() {
  builtin local directory="${TMPDIR:-/tmp}/tab-$EUID"
  [[ ${XDG_RUNTIME_DIR-} == /* && -O $XDG_RUNTIME_DIR ]] && directory=$XDG_RUNTIME_DIR/tab
  builtin local bell="$directory/$_tab_build.bell" requests="$directory/$1.in" replies="$directory/$1.out"
  [[ -O $directory && ! -L $directory && -p $bell && -O $bell ]] || builtin return
  if [[ -z ${_tab_daemon-} ]] || ! builtin kill -0 "$_tab_daemon"; then
    IFS= builtin read -r _tab_daemon <"$directory/$_tab_build.pid" || builtin return
    builtin export -n _tab_daemon
    builtin kill -0 "$_tab_daemon" || builtin return
  fi
  if [[ ! -p $requests || ! -p $replies ]]; then
    (_tab_run_system rm -f -- "$requests" "$replies") && (_tab_run_system mkfifo -m 600 -- "$requests" "$replies") ||
      builtin return
  fi
  # Opened for both reading and writing, a FIFO never blocks on open.
  [[ -O $requests && -O $replies ]] && _tab_exchange "$@" 8<>"$requests" 9<>"$replies"
}

# In a subshell. A package's bin of that name is not run, although `node_modules/.bin` may be on PATH.
_tab_run_system() {
  PATH=${PATH//node_modules/-}
  builtin exec "$@"
}

# A working daemon sends a heartbeat several times a second, so a second of silence means a frozen one.
_tab_exchange() {
  builtin local ticket="$1 $RANDOM$RANDOM" cwd="$PWD" exports=''
  builtin printf '%s\n' "$ticket" 1<>"$bell"
  # PWD is stale once the directory has been renamed, and the builtin pwd trusts it.
  [[ $cwd -ef . ]] || cwd=$(_tab_run_system pwd -P) || cwd=$PWD
  _tab_read_exports "$directory/$1.names" || builtin return
  # Anything before our ticket is left from an earlier TAB.
  until [[ "$signal " == *"$ticket "* ]]; do _tab_read_signal || builtin return; done
  # After the ticket stands the key of the environment that the daemon has.
  [[ $signal == *"$ticket $_tab_key" ]] || exports=$_tab_exports
  # With the daemon as the only writer, its death is an end of input. Behind `builtin`, exec would change nothing.
  builtin declare -F exec || exec 9<"$replies"
  _tab_send "$#" "$2" "$cwd" "${@:3}" "$_tab_key" "$exports" >&8 && _tab_read_signal || builtin return
  if [[ $signal == 'bytes '* ]]; then
    _tab_read_reply
  else
    # A heartbeat: the tool is slow. While completing, bash itself does not heed Ctrl-C, but a subshell dies of it.
    _tab_reply=$(_tab_await) || { (($? > 128)) && _tab_reply=nothing; }
  fi
}

# Sets `_tab_exports` and `_tab_key`. Without a fork, bash can list its variables only to a file, and that gets just
# their names.
_tab_read_exports() {
  builtin local _tab_listed _tab_values
  [[ -f $1 ]] || (builtin umask 077 && builtin : >|"$1")
  # Emptying the file first would take half as long again, so a NUL ends the list.
  { builtin compgen -e && builtin printf '\0'; } 1<>"$1" || builtin return
  IFS='' builtin read -r -d '' _tab_listed <"$1" || builtin :
  builtin test "$_tab_listed" = "${_tab_last_listed-}" || _tab_learn_names
  # Quoting each value is slow, so it is done again only when one has changed.
  _tab_read_values
  builtin test "$_tab_values" = "${_tab_last_values-}" || _tab_quote_exports
}

# Defines `_tab_read_values`, which puts every value in `_tab_values`. Only plain names go into it, since it is evaluated.
_tab_learn_names() {
  builtin local _tab_name _tab_expansions=''
  _tab_export_names=() _tab_last_listed=$_tab_listed _tab_last_values=''
  for _tab_name in ${_tab_listed//[*?[]/-}; do
    [[ $_tab_name != *[![:alnum:]_]* && $_tab_name != [0-9]* && $_tab_name != _tab_* ]] || builtin continue
    _tab_export_names+=("$_tab_name")
    _tab_expansions+="\${$_tab_name-}"$'\037'
  done
  builtin eval "_tab_read_values() { _tab_values=\"$_tab_expansions\"; }"
}

_tab_quote_exports() {
  builtin local _tab_name
  builtin local -a _tab_pairs
  for _tab_name in "${_tab_export_names[@]}"; do _tab_pairs+=("$_tab_name" "${!_tab_name-}"); done
  builtin printf -v _tab_exports 'export %s=%q;' "${_tab_pairs[@]}"
  _tab_last_values=$_tab_values _tab_key=$RANDOM$RANDOM
  # Before bash 4.4, the user's `set -a` would hand these to every program.
  builtin export -n _tab_exports _tab_last_values _tab_last_listed _tab_key
  builtin export -fn _tab_read_values
}

_tab_send() {
  builtin local all="$*"
  # Each write wakes the daemon, so a short request goes in one. A character has at most four bytes.
  if ((${#all} < 1000)); then builtin printf '%s\0' "$@"; else _tab_send_in_pieces "$@"; fi
}

# Waits after each piece until the daemon has read it. So no write ever blocks.
_tab_send_in_pieces() {
  builtin local LC_ALL=C field room=4096
  for field; do
    while ((${#field} >= room)); do
      builtin printf %s "${field:0:room}"
      field=${field:room} room=4096
      _tab_read_signal && [[ $signal == more ]] || builtin return
    done
    builtin printf '%s\0' "$field"
    room=$((room - ${#field} - 1))
  done
}

_tab_read_signal() {
  IFS= builtin read -r -t "$patience" -u 9 signal || builtin return 1
}

# In a subshell. Prints the reply, and shows the daemon's notice until it is in.
_tab_await() {
  until [[ $signal == 'bytes '* ]]; do
    if [[ $signal == 'wait '* ]]; then patience=${signal#wait }; fi
    if [[ $signal == 'notice '* ]]; then _tab_show_notice "${signal#notice }" 2>/dev/null; fi
    _tab_read_signal || builtin return
  done
  # Bash 4 runs no EXIT trap at the end of a pipeline's function.
  [[ -z ${_tab_has_notice-} ]] || { builtin trap - EXIT; _tab_hide_notice; }
  _tab_read_reply && builtin printf '%s' "$_tab_reply"
}

# On a row that is inserted below the cursor and deleted afterwards, so the line editor has nothing to redraw.
_tab_show_notice() {
  _tab_has_notice=yes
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
