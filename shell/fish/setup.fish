## Completion by tab. The rest loads on the first TAB.
# This text lives on in rc files, so all that it calls must keep working: `tab __root`, tab.fish and adopt.fish.
function _tab_load
    set -q _tab_build; and _tab_is_current; and return
    set -l IFS \n
    set -l root __ROOT__
    # The tab on PATH wins. The recorded one serves when a switch of Node version has taken it off PATH.
    # A project's own bin of that name is never run.
    if set -l found (command -s tab | string match -v '*node_modules/.bin/*'); and set found (builtin realpath $found); and test $found != $root/bin/tab.js
        set found (string replace -rf '/bin/tab\.js$' '' $found; or NODE_OPTIONS= command tab __root 2>/dev/null </dev/null)
        test -r "$found/shell/tab.fish"; and set root $found
    end
    test -r $root/shell/tab.fish; and builtin source $root/shell/tab.fish $root __NODE__
end
# With tab gone nothing is registered, so other completers stay in charge.
if test -r __ROOT__/shell/fish/adopt.fish
    builtin source __ROOT__/shell/fish/adopt.fish __ROOT__ __COMMANDS__
else if _tab_load
    builtin source $_tab_root/shell/fish/adopt.fish $_tab_root __COMMANDS__
end
## End of tab's completion.
