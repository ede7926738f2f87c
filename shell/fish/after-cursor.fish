# Reads the text after the cursor. Most releases of fish hide it from a completer, but all show it the selection.
# An empty IFS of the user's would keep fish from splitting output into lines, so each function sets its own.

# Sets `_tab_after`. Fails, with `_tab_words` set to stall, when fish has to call again first.
function _tab_read_after
    set -l round "$_tab_round"
    set -g _tab_round
    switch $round
        case ''
            set -g _tab_after
            status is-interactive; or return 0
            if string match -q '3.*' -- $version
                _tab_start_rounds
            else
                _tab_select_and_read
            end
        case read
            _tab_read_selection
            _tab_next_round complete end-selection
        case complete
            return 0
    end
end

# Another function's `complete -C` is not about the editor's line.
function _tab_is_nested
    status stack-trace | string match -qr "^[^']*'(?!_tab_)[^']*'"
end

# fish 4 runs the editor's functions at once.
function _tab_select_and_read
    set -l IFS \n
    # By way of the start, because at the end `end-of-buffer` would accept a suggestion.
    builtin commandline -f begin-selection beginning-of-buffer end-of-buffer swap-selection-start-stop
    set -l selected (builtin commandline -s)
    set -q selected[1]; and not _tab_is_nested; and _tab_read_selection
    builtin commandline -f end-selection
    return 0
end

# Where fish hides the rest, the line that we are shown runs to the end of the token, in which the selection may start.
function _tab_read_selection
    set -l IFS \n
    set -g _tab_after (builtin commandline -s | string collect)
    set -l token (builtin commandline -t | string collect)
    set -l shown (builtin commandline -tc | string collect)
    test "$token" = "$shown"; or return 0
    while test -n "$token"; and not string match -qr -- '^'(string escape --style=regex -- $token) "$_tab_after"
        set token (string sub -s 2 -- $token | string collect)
    end
    set -g _tab_after (string sub -s (builtin math (string length -- "$token") + 1) -- $_tab_after | string collect)
end

# fish 3 queues the editor's functions. So a TAB in mid-line takes three rounds, which the editor runs before it reads
# another key: select the rest of the line, read it, and complete.
function _tab_start_rounds
    set -l IFS \n
    # Only the cursor tells how long the real line is.
    set -l cursor (builtin commandline -C; builtin commandline -C 100000; builtin commandline -C)
    test "$cursor[1]" = "$cursor[2]"; and return 0
    builtin commandline -C $cursor[1]
    _tab_is_nested; and return 0
    set -l shown (builtin commandline -b | string collect)
    test (string length -- "$shown") -eq $cursor[2]; and return 0
    _tab_next_round read begin-selection end-of-line swap-selection-start-stop
end

function _tab_next_round
    set -g _tab_round $argv[1]
    builtin commandline -f cancel $argv[2..-1] complete
    # With two candidates that have nothing more in common, fish neither inserts nor flashes.
    set -l token (builtin commandline -ct | string unescape)
    set -g _tab_words "$token"1 "$token"2
    return 1
end
