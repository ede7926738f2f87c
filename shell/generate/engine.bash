# Walks the table that src/generate/table.ts describes. It runs in bash 3.2, and in zsh under `emulate ksh`.
# The caller sets `program`, `finished` and `current`, and gets `head`, `typed`, `values`, `notes`, `files` and `open`.
# shellcheck shell=bash disable=SC2034,SC2154
_tab_row() {
  case $1 in
    # __TABLE__
    *) return 1 ;;
  esac
}

_tab_answer() {
  local word at=0 count=0 ended='' awaited='' arity='' used=' ' live='' forwarded=''
  local -a row
  head='' typed=$current files='' open='' values=() notes=()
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
    [[ -z $arity ]] || _tab_offer_value "$awaited"
    if _tab_positional; then _tab_offer_value "${row[0]}"; fi
  fi
  [[ -z $live ]] || _tab_ask_program
}

_tab_take() {
  [[ -z $forwarded ]] || return 0
  if [[ $arity == required* ]] || { [[ -n $arity && $1 != -* ]] && ! _tab_subcommand "$1"; }; then
    if [[ $arity == *many ]]; then arity=optional-many; else arity=''; fi
    return 0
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
  local letters=${1#-}
  if _tab_row "option $at ${1%%=*}"; then
    used+="${row[0]} " awaited=${row[1]}
    [[ $1 == *=* ]] || arity=${row[2]}
    return 0
  fi
  while [[ $letters == [!-]* ]] && _tab_row "option $at -${letters:0:1}"; do
    used+="${row[0]} " awaited=${row[1]} letters=${letters:1}
    [[ -n $letters ]] || arity=${row[2]}
    [[ -z $awaited ]] || break
  done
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
  local i
  _tab_row "options $at" || return 0
  for ((i = 0; i < ${#row[@]}; i += 3)); do
    [[ $used == *" ${row[i + 2]} "* ]] || _tab_offer "${row[i]}" "${row[i + 1]}"
  done
}

_tab_offer_commands() {
  local i
  [[ $count == 0 && -z $ended ]] && _tab_row "commands $at" || return 0
  for ((i = 0; i < ${#row[@]}; i += 3)); do
    [[ -n ${row[i + 2]} && ${row[i + 2]} == "$typed"* ]] || _tab_offer "${row[i]}" "${row[i + 1]}"
  done
}

_tab_offer_value() {
  local i start='' separator
  _tab_row "value $1" || { files=any && return 0; }
  live+=${row[0]} separator=${row[3]}
  if [[ -n $separator && $typed == *"$separator"* ]]; then start=${typed%"$separator"*}$separator; fi
  for ((i = 4; i < ${#row[@]}; i += 2)); do
    [[ -n $start && $separator$start == *"$separator${row[i]}$separator"* ]] || _tab_offer "$start${row[i]}" "${row[i + 1]}"
  done
  _tab_offer_files "${row[1]}" "${row[2]}"
}

_tab_offer_files() {
  local base=${2:+$2/} entry
  local -a entries
  [[ -n $1 ]] || return 0
  [[ $1 != any && $typed != [~$]* ]] || { files=any && return 0; }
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
  local reply line bits filter='' tab=$'\t'
  command -v -- "$program" >/dev/null || return 0
  reply=$'\n'$("$program" complete -- ${finished[@]+"${finished[@]}"} "$current" 2>/dev/null </dev/null) || return 0
  bits=${reply##*$'\n':}
  [[ -n $bits && $bits != *[!0-9]* ]] || return 0
  bits=$((10#$bits)) files='' values=() notes=()
  ((bits & 1)) && files=any && return 0
  while IFS= read -r line; do
    [[ -n $line && ${line//$tab/} != *[[:cntrl:]]* && $line != '_activeHelp_ '* ]] || continue
    [[ $line == *"$tab"* ]] || line+=$tab
    if ((bits & 24)); then filter+="|${line%%"$tab"*}"; else _tab_offer "${line%%"$tab"*}" "${line#*"$tab"}"; fi
  done <<<"${reply%$'\n':*}"
  ((bits & 2)) && open=yes
  if ((bits & 8)); then
    _tab_offer_files "[.](${filter#|})\$" ''
  elif ((bits & 16)); then
    _tab_offer_files / "${filter#|}"
  elif ((!(bits & 4))); then
    files=any
  fi
}
