# Run by `tab doctor` after the user's config. src/cli/setup/doctor/probe.ts says what it is asked.

let completer = $env.config.completions.external.completer?
if 'TAB_PROBE_LINE' in $env {
    print --stderr tab-probe-start
    print (do $completer ($env.TAB_PROBE_LINE | split row ' ') | to nuon)
    print --stderr tab-probe-end
} else {
    let source = if $completer == null { '' } else { view source $completer }
    for name in ($env.TAB_PROBE_COMMANDS | split row ' ') {
        let declared = scope externs | any {|declaration| $declaration.name == $name }
        let ours = $source =~ 'shell/tab.nu' and $source =~ $'"($name)"'
        let external = if $ours { '_tab_complete' } else if $source == '' { '' } else { 'another external completer' }
        print $"\ntab-probe ($name) (if $declared { 'an extern declaration' } else { $external })"
    }
}
