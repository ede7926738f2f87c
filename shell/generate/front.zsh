# zsh's side of a generated file. zsh splits the line and quotes what is inserted.
_tab_complete() {
  # Older compinits leave these as the user set them.
  \builtin setopt local_options no_ksh_arrays no_sh_word_split unset
  \builtin local program current head typed files open ordered entry MATCH MBEGIN MEND
  \builtin local -a finished name values notes spaced unspaced match mbegin mend
  \builtin local -i at failed=1
  program=${(Q)words[1]} current=$PREFIX finished=("${(@Q)words[2,CURRENT-1]}") name=(__NAME__)
  (( CURRENT > 2 )) || finished=()
  [[ -n $compstate[quote] ]] || current=${(Q)PREFIX}
  program=${${program/#\~\//$HOME/}/#\$HOME\//$HOME/}
  [[ ${program:t} == "$name[1]" ]] || program=$name[1]
  () { \builtin emulate -L ksh -o no_aliases; _tab_answer; }

  for (( at = 1; at <= $#values; at++ )); do
    entry=${${values[at]//\\/\\\\}//:/\\:}${notes[at]:+:$notes[at]}
    if [[ -n $open || $values[at] == *[=/] ]]; then unspaced+=("$entry"); else spaced+=("$entry"); fi
  done
  [[ -n $head ]] && \builtin compset -P 1 '*='
  (( $#values )) && \_describe ${ordered:+-V} value spaced -- unspaced -S '' && failed=0
  [[ $#values == 0 && -n $files ]] && \_files && failed=0
  \builtin return failed
}

_tab_entries() {
  \builtin emulate -L zsh -o no_aliases
  entries=("$1"*(N))
}

# A function of the program's name runs only where it is all there is, as when it loads a version manager first.
_tab_run() {
  \builtin emulate -L zsh -o no_aliases
  # zsh-autosuggestions and zsh-autocomplete ask on every key, and a run would hold up typing.
  (( $funcstack[(I)(_zsh_autosuggest_capture_*|.autocomplete:async:*)] )) && \builtin return 1
  if \builtin whence -p -- "$1" >/dev/null; then
    \builtin set -- builtin command "$@"
  else
    (( $+functions[$1] )) || \builtin return 1
  fi
  output=$("$@" 2>/dev/null </dev/null)
}

# Before compinit, zsh-autocomplete and znap have a stand-in compdef, which keeps the call for later.
_tab_register() {
  \builtin emulate -L zsh -o no_aliases
  (( $+functions[compdef] )) || { \builtin autoload -Uz compinit && \compinit -i; }
  \compdef _tab_complete __NAME__
  \builtin typeset -ga precmd_functions
  precmd_functions=(${precmd_functions:#_tab_settle} _tab_settle)
}

# A later compinit drops the entry, so it is made again before the first prompt after it.
_tab_settle() {
  \builtin emulate -L zsh -o no_aliases
  \builtin local name=__NAME__
  [[ ${(t)_comps} == association* && -n $_comp_setup ]] || \builtin return 0
  [[ -n $_comps[$name] ]] || \compdef _tab_complete $name
  precmd_functions=(${precmd_functions:#_tab_settle})
}
# __UNSHIELD__

# In fpath, this file is itself the completion function.
\builtin \test -n "${compstate+set}" && { _tab_complete; \builtin \return; }
_tab_register
