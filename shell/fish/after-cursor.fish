# fish 3 hides the text after the cursor from a completer, but shows it the selection. So a TAB in mid-line takes three
# rounds, which the editor runs before it reads another key: select the rest of the line, read it, and complete.

# Sets `_tab_after` when the round that completes has come. Until then it fails, with `_tab_words` set to stall.
function _tab_read_after
    set -l IFS \n
    set -l round "$_tab_round"
    set -g _tab_round
    switch $round
        case ''
            set -g _tab_after
            status is-interactive; or return 0
            # Only the cursor tells how long the real line is.
            set -l cursor (builtin commandline -C; builtin commandline -C 100000; builtin commandline -C)
            test "$cursor[1]" = "$cursor[2]"; or _tab_start_rounds $cursor
        case read
            # The line that we are shown runs to the end of the token, which the selection may start in.
            set -l token (builtin commandline -t | string collect)
            set -l start (builtin math (string length -- "$token") - (builtin commandline -tC) + 1)
            set -g _tab_after (builtin commandline -s | string sub -s $start | string collect)
            _tab_next_round complete end-selection
        case complete
            return 0
    end
end

function _tab_start_rounds -a cursor length
    builtin commandline -C $cursor
    # Another function's `complete -C` is not about the editor's line.
    status stack-trace | string match -qr "^[^']*'(?!_tab_)[^']*'"; and return 0
    set -l shown (builtin commandline -b | string collect)
    if test (string length -- "$shown") -ne $length
        _tab_next_round read begin-selection end-of-line swap-selection-start-stop
    else if test "$shown" != (builtin commandline -bc | string collect)
        # fish 4 hides nothing.
        set -g _tab_after (string sub -s (builtin math $cursor + 1) -- $shown | string collect)
        return 0
    end
end

function _tab_next_round
    set -g _tab_round $argv[1]
    builtin commandline -f cancel $argv[2..-1] complete
    # With two candidates that have nothing more in common, fish neither inserts nor flashes.
    set -l token (builtin commandline -ct | string unescape)
    set -g _tab_words "$token"1 "$token"2
    return 1
end
