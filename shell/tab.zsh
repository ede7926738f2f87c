# Transport from zsh to the daemon, with no fork. Sourced on the first TAB with the package's root and a node.

typeset -g _tab_root=$1 _tab_node=$2 _tab_build
{ read -r _tab_build <"$1/dist/build-id" } 2>/dev/null || return

() {
  emulate -L zsh -o no_aliases
  zmodload zsh/net/socket zsh/system 2>/dev/null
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
    response=$(command $node $_tab_root/bin/tab.js __line zsh "$@" 2>/dev/null </dev/null &)$'\n'
  fi
  _tab_lines=("${(@f)response}")
  _tab_adopt
}

# Sets `response`. src/daemon/runtime.ts picks the same directory.
_tab_ask_daemon() {
  local directory=${TMPDIR:-/tmp}/tab-$EUID name body chunk REPLY
  [[ $XDG_RUNTIME_DIR == /* && -O $XDG_RUNTIME_DIR ]] && directory=$XDG_RUNTIME_DIR/tab
  local -a private=($directory(N/Uf700) $directory/$_tab_build.sock(N=U)) fields=(zsh "$PWD" "$@")
  (( $#private == 2 && $+builtins[zsocket] )) && zsocket $private[2] || return

  local -i socket=$REPLY outcome
  {
    fields=($#fields "$fields[@]")
    for name in ${(k)parameters[(R)*-export*]}; do fields+=("$name=${(P)name}"); done
    body=${(pj:\0:)fields}
    # A daemon that dies now must not take the shell with it.
    trap '' PIPE
    syswrite -o $socket $'POST /line HTTP/1.0\r\nContent-Type: application/octet-stream\r\nTab-Heartbeat: 1\r\nContent-Length: '$#body$'\r\n\r\n'$body || return
    # A working daemon sends a heartbeat several times a second, so a second of silence means a frozen one.
    while (( ! outcome )); do
      chunk=
      sysread -i $socket -s 65536 -t 1 chunk
      outcome=$?
      response+=$chunk
    done
  } always {
    exec {socket}>&-
  }
  # 5 is the end of input. The body stands between two NULs, which shows that it is whole.
  fields=("${(@0)response}")
  (( outcome == 5 && $#fields == 3 )) && response=$fields[2]
}
