# Sourced with the package's root and the commands that are ours.

function _tab_register
    set -l short ni nr nlx nun nup nci na nd
    for name in $argv
        # fish merges completers. These keep what they have, which alone answers where we have no words.
        if not builtin contains -- $name node deno vp $short
            builtin complete -e -c $name
        else if builtin contains -- $name $_tab_adopted
            continue
        end
        set -ga _tab_adopted $name
        set -l condition '_tab_load; and _tab_has_words'
        # A function or alias with so short a name is the user's own command.
        builtin contains -- $name $short; and set condition "not builtin functions -q $name; and $condition"
        builtin complete -k -f -c $name -n $condition -a '$_tab_words'
    end
end

# Registers the bare commands of the user's config, which tab keeps in a plain list for shells to read.
function _tab_adopt
    set -l state ~/.local/state
    test -n "$XDG_STATE_HOME"; and set state $XDG_STATE_HOME
    test -r $state/tab/commands; or return 0
    while read -l name
        builtin contains -- $name $_tab_adopted; or _tab_register $name
    end <$state/tab/commands
end

# Whether the command may be a JavaScript package's bin with no completer, as far as that shows with no process.
function _tab_is_bare_tool
    set -g _tab_launcher
    set -l name (builtin commandline -cp | string match -r -- '^\s*(?:\w+=\S*\s+)*(\S+)\s')[2]
    test -n "$name"; and not builtin contains -- $name $_tab_adopted; or return 1
    set -l state ~/.local/state
    test -n "$XDG_STATE_HOME"; and set state $XDG_STATE_HOME
    test -s $state/tab/no-bare-tools; and return 1
    if builtin functions -q -- $name
        # fish gives `alias vite='npx vite'` no completer, since it ends in its own name.
        set -l words (builtin functions -Dv -- $name | string replace -rf '^alias [^ =]+[ =]' '' | string split ' ')
        builtin contains -- "$words[1]" $_tab_adopted; and test "$words[-1]" = $name; or return 1
        set -g _tab_launcher "$words[1..-2] "
    else
        set -l file (command -s -- $name); or return 1
        if not string match -q -- '*/node_modules/*' ./$file (builtin realpath -- $file)
            test -r $file; and read -lz -n 1000 start <$file; or return 1
            # A linked package's bin, or one of pnpm's shims.
            test -L $file; and string match -qr -- '^#!.*(node|bun)' "$start"
            or string match -qr -- '(?s)^#!/bin/sh\n.*basedir' "$start"; or return 1
        end
    end
    not builtin complete -c $name | string length -q
end

set -l names $argv[2..-1]
# The set-up text of 0.1.0 does not name these two.
builtin contains yarn $names; and set -a names yarnpkg
string match -qr '^(p?npm|yarn)$' -- $names; and set -a names corepack

# fish loads the first <command>.fish on this path whatever is registered, and its own would double our candidates
# and start the manager on each TAB. Ours come first and only register tab again.
set -l name
for name in $names
    set -l shadow $argv[1]/shell/fish/shadows/$name
    if test -d $shadow; and not builtin contains -- $shadow $fish_complete_path
        set -g fish_complete_path $shadow $fish_complete_path
    end
end
_tab_register $names
_tab_adopt
if not set -q _tab_takes_bare_tools
    set -g _tab_takes_bare_tools yes
    builtin complete -k -f -c '*' -n '_tab_is_bare_tool; and _tab_load; and _tab_has_words' -a '$_tab_words'
end
