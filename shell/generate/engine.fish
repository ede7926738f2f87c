# Walks the table that src/cli/generate/table.ts describes, as engine.bash does. A row's fields are joined by tabs.
set -g _tab_keys __KEYS__
set -g _tab_rows __ROWS__
set -g _tab_unusable '^$|^\t|^_activeHelp_ |[\x00-\x08\x0a-\x1f\x7f]'

function _tab_row -S -a key
    set -l index (builtin contains -i -- $key $_tab_keys); or return 1
    set row (string split -- \t $_tab_rows[$index])
    return 0
end

# A condition of `complete`: when it fails, fish offers its own files.
function _tab_answer
    # An empty IFS would keep fish from splitting output into lines.
    set -l IFS \n
    set -l finished (builtin commandline -opc)
    _tab_drop_redirections
    set -l program $finished[1]
    set -e finished[1]
    set -l token (builtin commandline -ct | string unescape)
    set -l current "$token"
    set -l typed $current
    set -l at 0
    set -l count 0
    set -l head ''
    set -l arity ''
    set -l row
    set -l ended
    set -l awaited
    set -l used
    set -l live
    set -l files
    set -l forwarded
    set -l open
    set -l ordered
    set -g _tab_words
    set -g _tab_ordered_words
    for word in $finished
        _tab_take $word
        test -z "$forwarded"; or return 1
    end
    _tab_offer_here
    if test -n "$live"; or _tab_row everything
        _tab_ask_program
    end
    set -q _tab_words[1]; or test -z "$files"; or return 1
    # fish cannot be told to put no space, but puts none after what two words share.
    if test -n "$open"; and not set -q _tab_words[2]; and string match -qr -- '^[^\t]*[^/=@:.,\t]\t' $_tab_words
        set -a _tab_words (string replace -- \t .\t $_tab_words)
    end
    if test -n "$ordered"
        set _tab_ordered_words $_tab_words
        set _tab_words
    end
    return 0
end

# `commandline -o` leaves out the operator of a redirection, but keeps its target as if it were an argument.
function _tab_drop_redirections -S
    builtin commandline -pc | read -lazt tokens
    set -l next 1
    set -l is_target
    for token in $tokens
        if test "$token" = "$finished[$next]"
            test -n "$is_target"; and set -e finished[$next]; or set next (builtin math $next + 1)
            set is_target
        else
            set is_target (string match -r -- '^[0-9&]*[<>]' $token)
        end
    end
end

function _tab_take -S -a word
    if string match -q 'required*' $arity; or begin
            test -n "$arity"; and not string match -q -- '-*' $word; and not _tab_subcommand $word
        end
        _tab_take_value $word
        string match -q '*many' $arity; and set arity optional-many; or set arity ''
        return
    end
    set arity ''
    if test -z "$ended"; and test "$word" = --
        set ended yes
    else if test -z "$ended"; and string match -qr -- '^-.' $word
        _tab_take_option $word
    else if _tab_subcommand $word
        set at $row[1]
    else
        _tab_positional; and set forwarded $row[2]
        set count (builtin math $count + 1)
    end
end

function _tab_take_option -S -a word
    set -l parts (string split -m1 -- = $word)
    if _tab_row "option $at $parts[1]"
        set -a used (string split ' ' $row[1])
        set awaited $row[2]
        if set -q parts[2]
            _tab_take_value $parts[2]
        else
            set arity $row[3]
        end
        return
    end
    set -l letters (string split -- '' $word)[2..-1]
    while set -q letters[1]; and _tab_row "option $at -$letters[1]"
        set -a used (string split ' ' $row[1])
        set awaited $row[2]
        set -e letters[1]
        set -q letters[1]; or set arity $row[3]
        test -z "$awaited"; or break
    end
end

function _tab_take_value -S -a word
    _tab_row "choice $at $awaited $word"; and set -a used (string split ' ' $row[1])
end

function _tab_subcommand -S -a word
    test "$count$ended" = 0; and _tab_row "command $at $word"
end

function _tab_positional -S
    _tab_row "positional $at $count"; or _tab_row "rest $at"
end

function _tab_offer_here -S
    if string match -q 'required*' $arity; and not string match -q -- '--*' $current
        _tab_offer_value $awaited
    else if test -z "$ended"; and string match -q -- '-*=*' $current
        set -l parts (string split -m1 -- = $current)
        set head $parts[1]=
        set typed $parts[2]
        _tab_row "option $at $parts[1]"; or set row '' ''
        _tab_offer_value $row[2]
    else if test -z "$ended"; and string match -q -- '-*' $current
        _tab_row "options $at"; or return
        while set -q row[1]
            builtin contains -- $row[3] $used; or _tab_offer $row[1..2]
            set -e row[1..3]
        end
    else
        test "$count$ended" = 0; and _tab_row "commands $at"; or set row
        while set -q row[1]
            test -n "$row[3]"; and _tab_is_typed $row[3]; or _tab_offer $row[1..2]
            set -e row[1..3]
        end
        set -l named $_tab_words
        test -z "$arity"; or _tab_offer_value $awaited
        _tab_positional; and _tab_offer_value $row[1]
        # A subcommand beside the value still needs its space.
        set -q named[1]; and set open
    end
end

function _tab_is_typed -S -a value
    test -z "$typed"; or builtin contains -- $typed (string sub -l (string length -- $typed) -- $value)
end

function _tab_offer -S -a value note
    _tab_is_typed $value; and set -a _tab_words $head$value\t$note
end

function _tab_offer_value -S -a id
    if not _tab_row "value $id"
        set files any
        return
    end
    set ordered "$ordered$row[5]"
    set open "$open$row[6]"
    switch $row[1]
        case program
            set live yes
        case exec
            for line in (command /bin/sh -c __VALUES__ sh $id 2>/dev/null </dev/null | string match -rv -- $_tab_unusable)
                set -a row (string split -m1 -- \t $line\t | string trim -r -c \t)
            end
    end
    _tab_offer_files $row[2..3]
    set -l separator $row[4]
    set -l start ''
    set -l listed
    test -n "$separator"; and set listed (string split -- $separator $typed); and set -e listed[-1]; or set listed
    for item in $listed
        set start $start$item$separator
    end
    set -e row[1..6]
    set -l choice 0
    while set -q row[1]
        builtin contains -- $row[1] $listed; or builtin contains -- $id:$choice $used; or _tab_offer $start$row[1] $row[2]
        set -e row[1..2]
        set choice (builtin math $choice + 1)
    end
end

function _tab_offer_files -S -a filter within
    test -n "$filter"; or return
    if test "$filter" = any; or string match -qr -- '^[~$]' $typed
        set files any
        return
    end
    set -l base ''
    test -z "$within"; or string match -q -- '/*' $typed; or set base $within/
    for entry in "$base$typed"*
        set -l shown (string sub -s (builtin math (string length -- $base) + 1) -- $entry)
        if test -d "$entry"
            _tab_offer $shown/ ''
        else if string replace -r -- '.*/' '' $entry | string match -qr -- $filter
            _tab_offer $shown ''
        end
    end
end

# A value with a source is one that only the program knows.
function _tab_ask_program -S
    set -l rest (string replace -rf -- '^(~|\$HOME)/' '' $program); and set program ~/$rest
    test (string replace -r -- '.*/' '' $program) = __NAME__; or set program __NAME__
    set -l lines
    # A function of the same name runs only where it is all there is, as when it loads a version manager first.
    if command -q -- $program
        set lines (command $program __REQUEST__ $finished $current 2>/dev/null </dev/null); or return
    else if builtin functions -q -- $program
        set lines ($program __REQUEST__ $finished $current 2>/dev/null </dev/null); or return
    end
    set -q lines[1]; or return
    set -l bits (string replace -rf -- '^:(\d+)$' '$1' $lines[-1]); or return
    set -e lines[-1]
    set lines (string match -rv -- $_tab_unusable $lines '')
    set -l items (string replace -r -- '\t.*' '' $lines)
    set _tab_words
    set files
    set open (builtin math "bitand($bits, 2)" | string match -v 0)
    set ordered (builtin math "bitand($bits, 32)" | string match -v 0)
    if test (builtin math "bitand($bits, 1)") != 0
        set files any
    else if test (builtin math "bitand($bits, 8)") != 0
        _tab_offer_files '[.]('(string replace -r -- '^[.]' '' $items '' | string join '|')')$' ''
    else if test (builtin math "bitand($bits, 16)") != 0
        _tab_offer_files / "$items[1]"
    else
        for line in $lines
            _tab_offer (string split -m1 -- \t $line) ''
        end
        test (builtin math "bitand($bits, 4)") != 0; or set files any
    end
end

builtin complete -e -c __NAME__
builtin complete -f -c __NAME__ -n _tab_answer -a '$_tab_words'
builtin complete -k -f -c __NAME__ -n _tab_answer -a '$_tab_ordered_words'
