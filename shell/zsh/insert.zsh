# Insertion. `_tab_ask <line> <facts…>` must put the reply's lines in `_tab_lines`; src/shells/zsh.ts has the format.

_tab_compadd() {
  # Older compinits leave these as the user set them.
  \builtin setopt local_options no_ksh_arrays no_sh_word_split unset
  \builtin local line="${(j: :)${(@)words[1,CURRENT-1]}} $QIPREFIX$PREFIX"
  # With no match, zsh calls again for each matcher and completer. One TAB asks once.
  if [[ $line$_tab_alias != "$_tab_asked" ]]; then
    _tab_ask_about $line
    \builtin typeset -g _tab_asked=$line$_tab_alias
    comppostfuncs+=(_tab_forget)
  fi
  [[ $_tab_lines[1] == other ]] && { _tab_hand_over; \builtin return }
  [[ -n $_tab_lines[2] ]] && \_message -r "${_tab_lines[2]//\%/%%}"
  \builtin local -i failed=1
  (( $#_tab_lines > 3 )) && _tab_add_batches && failed=0
  case $_tab_lines[1] in
    (nothing|replace) ;;
    # What the matches have in common would take the place of the word. So the first TAB lists, and the next chooses.
    (list) [[ $compstate[insert] == *menu || -n $compstate[old_list] ]] && compstate[insert]=menu ||
      compstate[insert]= compstate[list]='list force' ;;
    (paths*) _tab_add_paths "${(@ps:\t:)_tab_lines[1]}" && failed=0 ;;
    (*) (( failed )) && _tab_add_paths && failed=0 ;;
  esac
  \builtin return failed
}

_tab_ask_about() {
  \builtin local -a facts
  \builtin local _tab_typing
  facts=("$COLUMNS" edition=2 "after=$QISUFFIX ${(j: :)${(@)words[CURRENT+1,-1]}}")
  [[ $PREBUFFER$LBUFFER == *(cd|pushd|popd|_config_|_CONFIG_)* ]] && facts+=("before=$PREBUFFER$LBUFFER")
  # zsh-autosuggestions and zsh-autocomplete ask on every key.
  (( $funcstack[(I)(_zsh_autosuggest_capture_*|.autocomplete:async:*)] )) && _tab_typing=yes
  [[ -n $_tab_typing ]] && facts+=(typing=yes) || facts+=(notice=yes)
  [[ $_matcher == *[mM]:* ]] && facts+=(case=blind)
  (( $+functions[$words[1]] )) && facts+=(function=yes)
  [[ -n $_tab_alias ]] && facts+=("alias=$_tab_alias")
  [[ -n $_services[$words[1]] ]] && facts+=("as=$_services[$words[1]]")
  \builtin typeset -ga _tab_lines
  _tab_lines=()
  _tab_ask "$1" "$facts[@]"
}

_tab_forget() {
  \builtin unset _tab_asked _tab_lines
}

_tab_add_batches() {
  \builtin local -a header values rows settings expl
  \builtin local -i at=3 count failed=1
  \builtin local group heading
  while (( at < $#_tab_lines )); do
    header=(${=_tab_lines[at]})
    count=$header[1] group=${header[4,-1]}
    values=("${(@)_tab_lines[at+1,at+count]}")
    rows=("${(@)_tab_lines[at+count+1,at+2*count]}")
    \_description -V "${group// /-}" expl "${group//\%/%%}"
    settings=(-V "$group" "$expl[@]")
    # fzf-tab prints a heading as it is.
    (( IN_FZF_TAB )) && heading=$group || heading="%B${group//\%/%%}%b"
    # The user's own `format` style comes first and wins. A lone group needs no heading.
    (( 2 * count + 4 < $#_tab_lines )) && settings+=(-X "$heading")
    [[ $header[2] == nospace ]] && settings+=(-S '')
    [[ $header[3] == rows ]] && settings+=(-l)
    [[ $_tab_lines[1] == (replace|list) ]] && settings+=(-U)
    \compadd "$settings[@]" -d rows -a values && failed=0
    (( at += 2 * count + 1 ))
  done
  \builtin return failed
}

# With no arguments, any file. Else `paths <globs, none for directories only> <directory to start from>`.
_tab_add_paths() {
  \builtin local -a expl within
  [[ -n $3 ]] && within=(-W "$3")
  [[ $PREFIX == -*=* ]] && \builtin compset -P 1 '*='
  \builtin compset -P '(*@|)(file|link|portal):'
  if [[ $# == 0 || $2 == '*' ]]; then
    \_files "$within[@]"
  elif [[ -z $2 ]]; then
    \_wanted directories expl directory _path_files "$within[@]" -/
  else
    # `_files` would fall back on every file, before the user's other matchers had their turn.
    \_wanted files expl file _path_files "$within[@]" -g "$2 *(-/)"
  fi
}

# Without compinit. compctl tries `reply`, then `_tab_open` with no space after it, then files.
_tab_reply_to_compctl() {
  \builtin emulate -L zsh -o no_aliases
  \builtin local -a words header _tab_lines
  \builtin local -i cursor at=3 count
  \builtin local line
  # Not `read -c`, whose words zsh expands again wherever they are used, substitutions included.
  \builtin read -l line
  \builtin read -ln cursor
  _tab_split_command "$line[1,cursor-1]"
  \builtin typeset -ga _tab_open _tab_rows
  _tab_open=() _tab_rows=()
  _tab_ask "${(j: :)words}" "$COLUMNS" "before=$line[1,cursor-1]" "after=$line[cursor,-1]" notice=yes
  while (( at < $#_tab_lines )); do
    header=(${=_tab_lines[at]})
    count=$header[1]
    [[ $header[2] == nospace ]] && _tab_open+=("${(@)_tab_lines[at+1,at+count]}")
    reply+=("${(@)_tab_lines[at+1,at+count]}")
    _tab_rows+=("${(@)_tab_lines[at+count+1,at+2*count]}")
    # Columns are as wide as the widest row, so one wide row gives each description a line of its own.
    [[ $header[3] == rows ]] && \builtin printf -v '_tab_rows[-1]' '%-*s' $(( COLUMNS / 2 )) $_tab_rows[-1]
    (( at += 2 * count + 1 ))
  done
  (( $#reply == $#_tab_open )) && reply=()
  # The word as its own match keeps files out.
  [[ $_tab_lines[1] == nothing && -z $reply$_tab_open ]] && _tab_open=("${(Q)words[-1]}")
  \builtin return 0
}

# Sets `words` to those of the text's last command, as typed, with an alias at their start replaced.
_tab_split_command() {
  \builtin local -a replaced
  \builtin local text=${1}x operators='[;&|({](|[&|])'
  # The x keeps an empty last word.
  words=(${(z)text})
  words[-1]=${words[-1]%x}
  \builtin shift $words[(I)$~operators] words
  while (( $#words > 1 && $+aliases[$words[1]] && ! $replaced[(Ie)$words[1]] )); do
    replaced+=($words[1])
    words[1]=(${(z)aliases[$words[1]]})
  done
}
