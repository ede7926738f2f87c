# Transport for a CLI that answers by itself.
function _tab_ask
    set -l program __COMMAND__
    set -q program[1]; or set program (commandline -opc)[1]
    if set -l rest (string replace -rf -- '^(~|\$HOME)/' '' $program[1])
        set program[1] ~/$rest
    end
    command -q -- $program[1]; and command $program complete -- tabd-completion-protocol line fish $argv 2>/dev/null </dev/null
end
complete -e -c __NAME__
complete -k -f -c __NAME__ -n _tab_has_words -a '$_tab_words'
