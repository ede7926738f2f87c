# Transport from fish to the daemon. Sourced on the first TAB with the package's root and a node.
# A function of the user's may hide any builtin that is not a keyword, hence `builtin`.

test -r $argv[1]/dist/build-id; or return
set -g _tab_root $argv[1]
set -g _tab_node $argv[2]
read -g _tab_build <$_tab_root/dist/build-id

builtin source $_tab_root/shell/fish/insert.fish
builtin source $_tab_root/shell/fish/after-cursor.fish
builtin source $_tab_root/shell/fish/mailbox.fish
builtin source $_tab_root/shell/fish/adopt.fish $_tab_root

# An upgrade under an open shell changes the build, and the set-up text then loads these files again.
function _tab_is_current
    test -r $_tab_root/dist/build-id; and read -l build <$_tab_root/dist/build-id; and test "$build" = $_tab_build
end

# A substitution or a pipe costs as much as ten commands, so a usual TAB has few of them.
function _tab_ask
    set -l IFS \n
    set -l rows (builtin commandline -cp; builtin commandline -bc)
    set -l line $rows[1]
    set -q rows[3]; and set line (builtin commandline -cp | string collect)
    set -p argv "$_tab_launcher$line"
    set -g _tab_launcher
    status is-interactive; and set -a argv notice=yes
    # Only an earlier `cd`, or a setting before the command, needs the whole line.
    string match -qir -- 'cd|pushd|popd|_config_' $rows
    and set -a argv before=(builtin commandline -bc | string collect)
    if _tab_may_use_mailbox
        _tab_ask_by_mailbox $argv
    else
        set -g _tab_words (_tab_ask_relay $argv)
    end
    _tab_adopt
end

# fish has neither sockets nor a read with a time limit, so a short-lived bash relays. -p keeps it from reading BASH_ENV.
function _tab_ask_relay
    set -l IFS \n
    # Not a package's bin of that name.
    if set -l bash (command -as bash | string match -v '*node_modules*')
        command $bash[1] -p $_tab_root/shell/bash/relay.bash $_tab_node $fish_pid fish $argv 2>/dev/null </dev/null
    else
        set -l node $_tab_node
        test -x $node; or set node node
        command /bin/sh -c 'TAB_NODE_OPTIONS=$NODE_OPTIONS NODE_OPTIONS= "$@" &' sh $node $_tab_root/bin/tab.js __line fish $argv 2>/dev/null </dev/null
    end
end
