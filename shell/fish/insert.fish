# Insertion. `_tab_ask <facts…>` must put the reply's lines in `_tab_words`; src/shells/fish.ts has the format.

# A condition of `complete`: when it fails, fish offers its own files.
function _tab_has_words
    # An empty IFS would keep fish from splitting output into lines.
    set -l IFS \n
    # A program's own script has no use for the text after the cursor.
    if builtin functions -q _tab_read_after
        _tab_read_after; or return 0
    end
    _tab_ask edition=2 "after=$_tab_after"
    switch "$_tab_words[1]"
        case words
        case 'paths *'
            # A command that has no completer gets fish's own files, with its loose matching of each part of a path.
            set -l token (builtin commandline -ct | string collect)
            set -l wanted (string sub -s 7 -- $_tab_words[1])
            set -a _tab_words (builtin complete -C "_tab_files $token" | string replace -r '\t.*' '' | string match -er -- $wanted)
        case '*'
            return 1
    end
    set -e _tab_words[1]
end
