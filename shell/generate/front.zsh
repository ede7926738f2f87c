# zsh's side of a generated file. zsh splits the line and quotes what is inserted.
_tab_complete() {
  local program=${(Q)words[1]} current=$PREFIX head typed files open MATCH MBEGIN MEND
  local -a finished=("${(@Q)words[2,CURRENT-1]}") name=(__NAME__) values notes match mbegin mend
  [[ -n $compstate[quote] ]] || current=${(Q)PREFIX}
  program=${${program/#\~\//$HOME/}/#\$HOME\//$HOME/}
  [[ ${program:t} == "$name[1]" ]] || program=$name[1]
  () { emulate -L ksh; _tab_answer }

  local -a spaced unspaced
  local -i at failed=1
  local entry
  for (( at = 1; at <= $#values; at++ )); do
    entry=${${values[at]//\\/\\\\}//:/\\:}${notes[at]:+:$notes[at]}
    if [[ -n $open || $values[at] == *[=/] ]]; then unspaced+=("$entry"); else spaced+=("$entry"); fi
  done
  [[ -n $head ]] && compset -P 1 '*='
  (( $#values )) && _describe value spaced -- unspaced -S '' && failed=0
  [[ $#values == 0 && -n $files ]] && _files && failed=0
  return failed
}

_tab_entries() {
  emulate -L zsh
  entries=("$1"*(N))
}

# In fpath, this file is itself the completion function.
if (( ${+compstate} )); then
  _tab_complete
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i }
  compdef _tab_complete __NAME__
fi
