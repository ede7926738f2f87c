# Walks the table that src/cli/generate/table.ts describes. It runs in bash 3.2, and in zsh under `emulate ksh`.
# The caller sets `program`, `finished` and `current`, and gets `head`, `typed`, `values`, `notes`, `files`, `open` and
# `ordered`. It defines `_tab_entries`, and `_tab_run`, which leaves a command's output in `output`.
# Each command has `\builtin` against the user's functions and aliases, and no `local` assigns, for `set -k`.
# shellcheck shell=bash disable=SC2034,SC2154
_tab_row() {
  case $1 in
    # __TABLE__
    *) \builtin return 1 ;;
  esac
}

_tab_answer() {
  \builtin local word at count ended awaited arity used live forwarded named output
  \builtin local -a row
  at=0 count=0 ended='' awaited='' arity='' used=' ' live='' forwarded=''
  head='' typed=$current files='' open='' ordered='' values=() notes=()
  for word in ${finished[@]+"${finished[@]}"}; do _tab_take "$word"; done
  if [[ -n $forwarded ]]; then
    files=any
  elif [[ $arity == required* && $current != --* ]]; then
    _tab_offer_value "$awaited"
  elif [[ -z $ended && $current == -*=* ]]; then
    head=${current%%=*}= typed=${current#*=}
    if _tab_row "option $at ${current%%=*}"; then _tab_offer_value "${row[1]}"; else files=any; fi
  elif [[ -z $ended && $current == -* ]]; then
    _tab_offer_options
  else
    _tab_offer_commands
    named=${#values[@]}
    [[ -z $arity ]] || _tab_offer_value "$awaited"
    if _tab_positional; then _tab_offer_value "${row[0]}"; fi
    # A subcommand beside the value still needs its space.
    ((named == 0)) || open=''
  fi
  if [[ -n $live ]] || _tab_row everything; then _tab_ask_program; fi
}

_tab_take() {
  [[ -z $forwarded ]] || \builtin return 0
  if [[ $arity == required* ]] || { [[ -n $arity && $1 != -* ]] && ! _tab_subcommand "$1"; }; then
    _tab_take_value "$1"
    if [[ $arity == *many ]]; then arity=optional-many; else arity=''; fi
    \builtin return 0
  fi
  arity=''
  if [[ -z $ended && $1 == -- ]]; then
    ended=yes
  elif [[ -z $ended && $1 == -?* ]]; then
    _tab_take_option "$1"
  elif _tab_subcommand "$1"; then
    at=${row[0]}
  else
    if _tab_positional; then forwarded=${row[1]}; fi
    count=$((count + 1))
  fi
}

_tab_take_option() {
  \builtin local letters
  letters=${1#-}
  if _tab_row "option $at ${1%%=*}"; then
    used+="${row[0]} " awaited=${row[1]}
    if [[ $1 == *=* ]]; then _tab_take_value "${1#*=}"; else arity=${row[2]}; fi
    \builtin return 0
  fi
  while [[ $letters == [!-]* ]] && _tab_row "option $at -${letters:0:1}"; do
    used+="${row[0]} " awaited=${row[1]} letters=${letters:1}
    [[ -n $letters ]] || arity=${row[2]}
    [[ -z $awaited ]] || \builtin break
  done
}

_tab_take_value() {
  if _tab_row "choice $at $awaited $1"; then used+="${row[0]} "; fi
}

_tab_subcommand() {
  [[ $count == 0 && -z $ended ]] && _tab_row "command $at $1"
}

_tab_positional() {
  _tab_row "positional $at $count" || _tab_row "rest $at"
}

_tab_offer() {
  if [[ $1 == "$typed"* ]]; then values+=("$1") notes+=("$2"); fi
}

_tab_offer_options() {
  \builtin local i
  _tab_row "options $at" || \builtin return 0
  for ((i = 0; i < ${#row[@]}; i += 3)); do
    [[ $used == *" ${row[i + 2]} "* ]] || _tab_offer "${row[i]}" "${row[i + 1]}"
  done
}

_tab_offer_commands() {
  \builtin local i
  [[ $count == 0 && -z $ended ]] && _tab_row "commands $at" || \builtin return 0
  for ((i = 0; i < ${#row[@]}; i += 3)); do
    [[ -n ${row[i + 2]} && ${row[i + 2]} == "$typed"* ]] || _tab_offer "${row[i]}" "${row[i + 1]}"
  done
}

_tab_offer_value() {
  \builtin local i start separator
  _tab_row "value $1" || { files=any && \builtin return 0; }
  start='' separator=${row[3]} ordered+=${row[4]} open+=${row[5]}
  case ${row[0]} in
    program) live=yes ;;
    exec) _tab_run /bin/sh -c __VALUES__ sh "$1" && _tab_add_lines "$output" ;;
  esac
  if [[ -n $separator && $typed == *"$separator"* ]]; then start=${typed%"$separator"*}$separator; fi
  for ((i = 6; i < ${#row[@]}; i += 2)); do
    [[ $used != *" $1:$((i / 2 - 3)) "* ]] || \builtin continue
    [[ -n $start && $separator$start == *"$separator${row[i]}$separator"* ]] || _tab_offer "$start${row[i]}" "${row[i + 1]}"
  done
  _tab_offer_files "${row[1]}" "${row[2]}"
}

# Appends each `value<TAB>description` line to `row`, as two fields.
_tab_add_lines() {
  \builtin local line tab
  tab=$'\t'
  while IFS= \builtin read -r line; do
    [[ -n ${line%%"$tab"*} && ${line//$tab/} != *[[:cntrl:]]* && $line != '_activeHelp_ '* ]] || \builtin continue
    [[ $line == *"$tab"* ]] || line+=$tab
    row+=("${line%%"$tab"*}" "${line#*"$tab"}")
  done <<<"$1"
}

_tab_offer_files() {
  \builtin local base entry
  \builtin local -a entries
  base=${2:+$2/}
  [[ -n $1 ]] || \builtin return 0
  [[ $1 != any && $typed != [~$]* ]] || { files=any && \builtin return 0; }
  [[ $typed != /* ]] || base=''
  _tab_entries "$base$typed"
  for entry in ${entries[@]+"${entries[@]}"}; do
    if [[ -d $entry ]]; then
      _tab_offer "${entry#"$base"}/" ''
    elif [[ ${entry##*/} =~ $1 ]]; then
      _tab_offer "${entry#"$base"}" ''
    fi
  done
}

# A value with a source is one that only the program knows.
_tab_ask_program() {
  \builtin local i bits filter
  _tab_run "$program" __REQUEST__ ${finished[@]+"${finished[@]}"} "$current" || \builtin return 0
  output=$'\n'$output
  bits=${output##*$'\n':}
  [[ -n $bits && $bits != *[!0-9]* ]] || \builtin return 0
  bits=$((10#$bits)) filter='' files='' open='' values=() notes=() row=()
  ((bits & 1)) && files=any && \builtin return 0
  _tab_add_lines "${output%$'\n':*}"
  for ((i = 0; i < ${#row[@]}; i += 2)); do
    if ((bits & 24)); then filter+="|${row[i]}"; else _tab_offer "${row[i]}" "${row[i + 1]}"; fi
  done
  ((bits & 2)) && open=yes
  ((bits & 32)) && ordered=yes
  if ((bits & 8)); then
    filter=${filter//|[.]/|}
    _tab_offer_files "[.](${filter#|})\$" ''
  elif ((bits & 16)); then
    _tab_offer_files / "${filter#|}"
  elif ((!(bits & 4))); then
    files=any
  fi
}
