# Transport for a CLI that answers by itself.
function _tab_ask
    set -l program __COMMAND__
    if not set -q program[1]
        set program (commandline -opc)[1]
        if set -l rest (string replace -rf -- '^(~|\$HOME)/' '' $program)
            set program ~/$rest
        end
        test (string replace -r -- '.*/' '' $program) = __NAME__; or set program __NAME__
    end
    type -q -- $program[1]; or return
    set -l lines ($program complete -- tabd-completion-protocol line fish $argv 2>/dev/null </dev/null)
    set -l mark (contains -i -- tabd-completion-protocol $lines); or return
    set -e lines[1..$mark]
    printf '%s\n' $lines
end
complete -e -c __NAME__
complete -k -f -c __NAME__ -n _tab_has_words -a '$_tab_words'
