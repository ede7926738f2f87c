## Completion by tab. Other commands go to the completer that was set before.
# nushell cannot source a file that it finds at run time, so this whole text lives on in rc files. All that it calls
# must keep working: `tab __root`, `tab __line` and relay.bash. src/shells/nushell.ts has the reply's format.
# `%` calls the built-in command even where the user has `alias open = ^open`.
$env.config.completions.external.completer = %do {|previous| {|spans|
    let list = $env.XDG_STATE_HOME? | %default -e ('~/.local/state' | %path expand) | %path join tab commands
    let name = $spans.0 | %path basename
    let listed = $name in [__COMMANDS__] or $name in (try { %open --raw $list | %lines } catch { [] })
    let theirs = if not $listed and $previous != null { %do $previous $spans }
    let bare = not $listed and ($theirs | %is-empty) and (%which $spans.0 | where type == external | %any {|one| $'($one.path) ($one.path | %path expand)' =~ node_modules })
    let reply = if $listed or $bare {
        try {
            # The tab on PATH wins. The recorded one serves when a switch of Node version has taken it off PATH.
            let found = %which --all tab | where type == external and path !~ 'node_modules.\.bin' | %get path | %path expand | %append null | %first
            let roots = if $found == null { [] } else if $found ends-with /bin/tab.js {
                [($found | %path dirname --num-levels 2)]
            } else { [(%with-env { NODE_OPTIONS: '' } { '' | ^$found __root | %complete } | %get stdout | %str trim)] }
            let root = $roots | %append __ROOT__ | where {|root| $'($root)/shell/tab.nu' | %path exists } | %first | %into string
            let node = if (__NODE__ | %path exists) { __NODE__ } else { 'node' }
            # nushell has no read with a time limit, so a short-lived bash relays to the daemon.
            let bash = %which --all bash | where type == external and path !~ node_modules | %get path | %append null | %first
            let ask = if $nu.os-info.family == unix and $bash != null {
                [$bash -p $'($root)/shell/bash/relay.bash' $node $nu.pid]
            } else { [$node $'($root)/bin/tab.js' __line] }
            let facts = if $nu.is-interactive { ['notice=yes'] } else { [] }
            # The user's NODE_OPTIONS is for their tools, not for our Node. The relay sees to that by itself.
            let aside = if $ask.0 == $bash { {} } else { { TAB_NODE_OPTIONS: ($env.NODE_OPTIONS? | %default ''), NODE_OPTIONS: '' } }
            %with-env $aside { '' | ^$ask.0 ...($ask | %skip 1) nushell ($spans | %str join ' ') ...$facts | %complete } | %get stdout | %from json
        }
    }
    if $reply != null { $reply.candidates } else if not $listed { $theirs } else if $previous != null { %do $previous $spans }
} } $env.config.completions.external.completer?
## End of tab's completion.
