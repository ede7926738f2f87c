# Sourced with the package's root and the commands that are ours.

# fish loads the first <command>.fish on this path whatever is registered, and its own would double our candidates
# and start the manager on each TAB. Ours come first and only register tab again.
set -l name
for name in $argv[2..-1]
    set -l shadow $argv[1]/shell/fish/shadows/$name
    if test -d $shadow; and not contains -- $shadow $fish_complete_path
        set -g fish_complete_path $shadow $fish_complete_path
    end
end

# Registers the bare commands of the user's config, which tab keeps in a plain list for shells to read.
function _tab_adopt
    set -l state ~/.local/state
    test -n "$XDG_STATE_HOME"; and set state $XDG_STATE_HOME
    test -r $state/tab/commands; or return 0
    while read -l name
        contains -- $name $_tab_adopted; and continue
        set -ga _tab_adopted $name
        _tab_register $name
    end <$state/tab/commands
end
_tab_adopt
