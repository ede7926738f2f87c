# Sourced by `tab doctor` after the user's config. src/cli/setup/doctor/probe.ts says what it is asked.

if set -q TAB_PROBE_LINE
    echo tab-probe-start >&2
    complete -C $TAB_PROBE_LINE
    echo tab-probe-end >&2
else
    for name in (string split ' ' $TAB_PROBE_COMMANDS)
        set -l entries (complete -c $name)
        set -l others (string match -v '*_tab_*' -- $entries) $entries ''
        printf '\ntab-probe %s %s\n' $name $others[1]
    end
end
