# Run by `tab doctor` after the user's profile. PowerShell cannot list its completers, so it is only given a line.

if ($env:TAB_PROBE_LINE) {
    [Console]::Error.WriteLine('tab-probe-start')
    $result = TabExpansion2 $env:TAB_PROBE_LINE $env:TAB_PROBE_LINE.Length
    [Console]::Error.WriteLine('tab-probe-end')
    $result.CompletionMatches.CompletionText
}
