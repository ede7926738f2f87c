# Transport for a CLI that answers by itself. Other commands go to the completer that was set before.
$env.config.completions.external.completer = %do {|previous| {|spans|
    let typed = $spans.0 | %str replace --regex r##'^["'`](.*)["'`]$'## '$1'
    if ($typed | %path basename) == __NAME__ {
        let program = [__COMMAND__] | %default -e [(if $typed starts-with '~' { $typed | %path expand --no-symlink } else { $typed })]
        let request = [complete '--' tabd-completion-protocol line nushell ($spans | %str join ' ')]
        # The reply is the last line: a program may print a banner first.
        try { '' | ^$program.0 ...($program | %skip 1) ...$request | %complete | %get stdout | %lines | %last | %from json | %get candidates }
    } else if $previous != null { %do $previous $spans }
} } $env.config.completions.external.completer?
