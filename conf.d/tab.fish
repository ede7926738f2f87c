# The entry file for fisher. It loads the set-up text of the tab that install.sh installed.
# The text is kept in a file, so that Node starts only after an upgrade.

status is-interactive; or return

function _tab_plugin
    set -l IFS \n
    set -l saved ~/.cache/tab/plugin.fish
    test -n "$XDG_CACHE_HOME"; and set saved $XDG_CACHE_HOME/tab/plugin.fish
    set -l program ~/.local/bin/tab
    test -x $program; or set program (command -s tab | string match -v '*node_modules/.bin/*')
    set -l times (builtin path mtime -- $saved $program)
    if set -q program[1]; and not test 0"$times[2]" -gt 0 -a 0"$times[1]" -gt 0"$times[2]"
        set -l text ($program init fish 2>/dev/null </dev/null)
        string match -q '# Completion by tab.*' -- $text; or return 1
        set -l directory (builtin path dirname -- $saved)
        if command mkdir -p $directory 2>/dev/null; and test -w $directory
            string join \n -- $text >$saved.$fish_pid; and command mv -f $saved.$fish_pid $saved
        end
        string join \n -- $text | builtin source
    else
        test -r $saved; and builtin source $saved
    end
end

# conf.d runs before config.fish, where a version manager may put tab on PATH.
if not _tab_plugin
    function _tab_plugin_later --on-event fish_prompt
        builtin functions -e _tab_plugin_later
        _tab_plugin
    end
end
