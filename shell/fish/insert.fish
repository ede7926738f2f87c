# Insertion. `_tab_ask <line>` must print the reply; src/shells/fish.ts has the format.

# A condition of `complete`: when it fails, fish offers its own files.
function _tab_has_words
    set -g _tab_words (_tab_ask (commandline -cp | string collect))
    test "$_tab_words[1]" = words; and set -e _tab_words[1]
end
