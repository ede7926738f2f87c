# A warm TAB without a new process, through two plain files. src/daemon/mailbox.ts is the other end.

set -g _tab_looks (string repeat -n 70 . | string split '')
# Taken in turns. The daemon answers only a shell's last request, so a few are enough.
set -g _tab_tickets a b c d e f g h
# After an upgrade the mailbox is still the old daemon's, and the relay has to get one from the new.
set -g _tab_exports

# Only where the files stay in memory, and the daemon hears of a write at once.
function _tab_may_use_mailbox
    string match -q -- '/*' "$XDG_RUNTIME_DIR"
    and test -d /proc/self -a -O $XDG_RUNTIME_DIR/tab -a ! -L $XDG_RUNTIME_DIR/tab
end

# _tab_ask_by_mailbox <line> <facts…>: sets `_tab_words`. The relay takes over where the mailbox does not answer.
function _tab_ask_by_mailbox
    set -l IFS \n
    set -l ticket $_tab_tickets[1]
    set _tab_tickets $_tab_tickets[2..-1] $ticket
    set -l exports (set -xL)
    if test "$exports" = "$_tab_exports"
        _tab_post $ticket $argv; and return
    else
        # The daemon keeps the environment that the relay sends under this key.
        set -g _tab_exports $exports
        set -g _tab_key (builtin random 1 2000000000)
    end
    set -g _tab_words (_tab_ask_relay $argv mailbox=$_tab_key:$ticket)
    _tab_empty_mailbox
end

# _tab_post <ticket> <line> <facts…>: sets `_tab_words`, or fails.
function _tab_post -a ticket
    set -l ask $XDG_RUNTIME_DIR/tab/$fish_pid.ask
    set -l reply $XDG_RUNTIME_DIR/tab/$fish_pid.reply
    test -f $ask -a -w $ask -a -f $reply -a -w $reply; and _tab_is_mailbox_ready; or return 1
    # A longer request might not fit in the page that the daemon has set aside.
    string match -qr -- '(?s)^.{900}' "$PWD $argv"; and return 1
    test -s $reply; and builtin true >$reply
    string join0 -- $ticket $_tab_key $PWD $argv[2..-1] $ticket >>$ask 2>/dev/null
    _tab_look_for $reply
    test -f $reply; and read -lza -d \n lines <$reply; and test "$lines[1]" = $ticket; or return 1
    set -g _tab_words $lines[2..-2]
    builtin true >$reply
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
