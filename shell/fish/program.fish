# Transport for a CLI that answers by itself.
function _tab_ask
    set -l IFS \n
    set -l program __COMMAND__
    if not set -q program[1]
        set program (builtin commandline -opc)[1]
        if set -l rest (string replace -rf -- '^(~|\$HOME)/' '' $program)
            set program ~/$rest
        end
        test (string replace -r -- '.*/' '' $program) = __NAME__; or set program __NAME__
    end
    set -l request complete -- tabd-completion-protocol line fish (builtin commandline -cp | string collect) $argv
    set -l lines
    # A function of the same name runs only where it is all there is, as when it loads a version manager first.
    if command -q -- $program[1]
        set lines (command $program $request 2>/dev/null </dev/null)
    else if builtin functions -q -- $program[1]
        set lines ($program $request 2>/dev/null </dev/null)
    end
    set -g _tab_words
    set -l mark (builtin contains -i -- tabd-completion-protocol $lines); or return
    set -e lines[1..$mark]
    set _tab_words $lines
end
builtin complete -e -c __NAME__
builtin complete -k -f -c __NAME__ -n _tab_has_words -a '$_tab_words'
