# Insertion. `_tab_ask <line> <columns>` must put the reply's lines in `_tab_lines`; src/shells/zsh.ts has the format.

_tab_compadd() {
  # Older compinits leave these as the user set them.
  setopt local_options no_ksh_arrays no_sh_word_split unset
  local line="${(j: :)${(@)words[1,CURRENT-1]}} $QIPREFIX$PREFIX"
  # With no match, zsh calls again for each matcher and completer. One TAB asks once.
  if [[ $line != "$_tab_asked" ]]; then
    typeset -ga _tab_lines=()
    _tab_ask "$line" "$COLUMNS"
    typeset -g _tab_asked=$line
    comppostfuncs+=(_tab_forget)
  fi
  [[ -n $_tab_lines[2] ]] && _message -r "${_tab_lines[2]//\%/%%}"
  if (( $#_tab_lines > 3 )); then
    _tab_add_batches
  elif [[ $_tab_lines[1] == nothing ]]; then
    return 1
  else
    [[ $PREFIX == -*=* ]] && compset -P 1 '*='
    _files
  fi
}

_tab_forget() {
  unset _tab_asked _tab_lines
}

_tab_add_batches() {
  local -a header values rows options expl
  local -i at=3 count failed=1
  local group
  while (( at < $#_tab_lines )); do
    header=(${=_tab_lines[at]})
    count=$header[1] group=${header[4,-1]}
    values=("${(@)_tab_lines[at+1,at+count]}")
    rows=("${(@)_tab_lines[at+count+1,at+2*count]}")
    _description -V "${group// /-}" expl "${group//\%/%%}"
    options=(-V "$group" "$expl[@]")
    # The user's own `format` style comes first and wins. A lone group needs no heading.
    (( 2 * count + 4 < $#_tab_lines )) && options+=(-X "%B${group//\%/%%}%b")
    [[ $header[2] == nospace ]] && options+=(-S '')
    [[ $header[3] == rows ]] && options+=(-l)
    compadd "$options[@]" -d rows -a values && failed=0
    (( at += 2 * count + 1 ))
  done
  return failed
}

# Without compinit. compctl tries `reply`, then `_tab_open` with no space after it, then files.
_tab_reply_to_compctl() {
  emulate -L zsh
  local -a words header _tab_lines
  local -i current at=3 count
  read -Ac words
  read -cn current
  typeset -ga _tab_open=() _tab_rows=()
  _tab_ask "${(j: :)${(@)words[1,current]}}" "$COLUMNS"
  while (( at < $#_tab_lines )); do
    header=(${=_tab_lines[at]})
    count=$header[1]
    [[ $header[2] == nospace ]] && _tab_open+=("${(@)_tab_lines[at+1,at+count]}")
    reply+=("${(@)_tab_lines[at+1,at+count]}")
    _tab_rows+=("${(@)_tab_lines[at+count+1,at+2*count]}")
    # Columns are as wide as the widest row, so one wide row gives each description a line of its own.
    [[ $header[3] == rows ]] && printf -v '_tab_rows[-1]' '%-*s' $(( COLUMNS / 2 )) $_tab_rows[-1]
    (( at += 2 * count + 1 ))
  done
  (( $#reply == $#_tab_open )) && reply=()
  return 0
}
