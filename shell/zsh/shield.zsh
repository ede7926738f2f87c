# Switches off, until unshield.zsh, the aliases and options that change how zsh reads a function.
# `eval` reads all of its text first, so each command also has a backslash, and `builtin` keeps functions out.
\builtin \typeset -ga _tab_options
_tab_options=("${(@kv)options[(I)(aliases|allexport|cshjunkie*|ignore*braces|kshglob|rcquotes|shglob)]}")
\builtin \unsetopt aliases allexport cshjunkieloops cshjunkiequotes ignorebraces ignoreclosebraces kshglob rcquotes shglob
