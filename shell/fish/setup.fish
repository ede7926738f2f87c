## Completion by tab. The rest loads on the first TAB.
# This text lives on in rc files, so all that it calls must keep working: `tab __root`, tab.fish and adopt.fish.
function _tab_load
    set -q _tab_build; and _tab_is_current; and return
    set -l root __ROOT__
    # The tab on PATH wins. The recorded one serves when a switch of Node version has taken it off PATH.
    if set -l found (command -s tab); and test (builtin realpath $found) != $root/bin/tab.js
        set found (command tab __root 2>/dev/null </dev/null); and test -r "$found/shell/tab.fish"; and set root $found
    end
    test -r $root/shell/tab.fish; and source $root/shell/tab.fish $root __NODE__
end
function _tab_register
    for name in $argv
        complete -e -c $name
        complete -k -f -c $name -n '_tab_load; and _tab_has_words' -a '$_tab_words'
    end
end
if test -r __ROOT__/shell/fish/adopt.fish
    source __ROOT__/shell/fish/adopt.fish __ROOT__ __COMMANDS__
end
_tab_register __COMMANDS__
## End of tab's completion.
