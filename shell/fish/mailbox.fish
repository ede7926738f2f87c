# A warm TAB without a new process, through two plain files. src/daemon/mailbox.ts is the other end.

set -g _tab_looks (string repeat -n 70 . | string split '')
# After an upgrade the mailbox is still the old daemon's, and the relay has to get one from the new.
set -g _tab_exports

# Only where the files stay in memory, and the daemon hears of a write at once.
function _tab_may_use_mailbox
    test -d /proc/self; and string match -q -- '/*' "$XDG_RUNTIME_DIR"; and test -O $XDG_RUNTIME_DIR/tab
    and not test -L $XDG_RUNTIME_DIR/tab
end

# Sets `_tab_key`, under which the daemon keeps the environment. Fails when the relay has to send a new one.
function _tab_is_environment_known
    set -l exports (set -xL)
    test "$exports" = "$_tab_exports"; and return 0
    set -g _tab_exports $exports
    set -g _tab_key (builtin random 1 2000000000)
    return 1
end

# _tab_ask_mailbox <ticket> <line> <facts…>: prints the reply, or fails.
function _tab_ask_mailbox -a ticket
    set -l ask $XDG_RUNTIME_DIR/tab/$fish_pid.ask
    set -l reply $XDG_RUNTIME_DIR/tab/$fish_pid.reply
    test -f $ask -a -w $ask -a -f $reply -a -w $reply; and _tab_is_mailbox_ready; or return 1
    # PWD is stale once the directory has been renamed.
    set -l fields fish (builtin realpath /proc/self/cwd 2>/dev/null; or builtin echo $PWD) $argv[2..-1]
    # A longer request might not fit in the page that the daemon has set aside.
    string match -qr -- '(?s)^.{900}' "$fields"; and return 1
    test -s $reply; and builtin true >$reply
    string join0 -- $ticket $_tab_key (builtin count $fields) $fields >>$ask 2>/dev/null
    _tab_look_for $reply
    test -f $ask -a -f $reply; or return 1
    read -l answered <$reply
    test "$answered" = $ticket; and string match -v -- $ticket <$reply
    _tab_empty_mailbox
    test "$answered" = $ticket
end

# fish has no clock, so it waits by looking some thousands of times, which takes tens of milliseconds. One list of that
# length would take longer to expand than the daemon takes to answer.
function _tab_look_for -a reply
    set -l round
    set -l look
    for round in $_tab_looks
        # The kernel often wakes the daemon on fish's core. A substitution blocks for a moment, which lets one of them move.
        set look (builtin true)
        for look in $_tab_looks
            test -s $reply; and return
        end
    end
end

# The daemon has taken the last request out. fish would print an error of its own if a write met a full disk.
function _tab_is_mailbox_ready
    read -lz held <$XDG_RUNTIME_DIR/tab/$fish_pid.ask
    test "$held" = +
end

function _tab_empty_mailbox
    set -l stem $XDG_RUNTIME_DIR/tab/$fish_pid
    test -f $stem.reply -a -s $stem.reply; and builtin true >$stem.reply
    test -f $stem.ask -a -s $stem.ask; and not _tab_is_mailbox_ready; and builtin true >$stem.ask
end
