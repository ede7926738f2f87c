# Insertion. `_tab_ask <line> <facts> <ast>` must return the reply; src/shells/powershell.ts has the format.
function _tab_insert($ast, $cursor) {
    Microsoft.PowerShell.Core\Set-StrictMode -Off
    # With the user's 'Stop', Windows PowerShell 5.1 would throw at a program's first line of standard error.
    $ErrorActionPreference = 'Continue'
    $utf8 = [Text.Encoding]::UTF8
    $start, $end = $ast.Extent.StartOffset, [Math]::Max($ast.Extent.EndOffset, $cursor)
    $whole = $ast.Extent.StartScriptPosition.GetFullScript().PadRight($end)
    # As arguments of plain letters, they lose neither a bare `--` nor a quote on their way to a program.
    $line, $before, $after = foreach ($text in $whole.Substring($start, $cursor - $start), $whole.Substring(0, $cursor), $whole.Substring($cursor, $end - $cursor)) {
        [Convert]::ToBase64String($utf8.GetBytes($text))
    }
    $status = $ExecutionContext.SessionState.PSVariable.GetValue('global:LASTEXITCODE')
    try {
        $reply = "$(_tab_ask $line @('edition=2', "before=$before", "after=$after") $ast)".Trim()
    } catch {
        return
    } finally {
        $global:LASTEXITCODE = $status
    }
    # With no output PowerShell offers files.
    if ($reply -notmatch '^rows:([\w+/=]*)$') { return }
    foreach ($row in $utf8.GetString([Convert]::FromBase64String($Matches[1])).Split("`n")) {
        $insert, $label, $type, $tip = $row.Split("`t")
        $result = [Management.Automation.CompletionResult]::new($insert.PadRight(1), $label, $type, $tip)
        # To leave an empty word as it is takes an empty result, which the constructor refuses.
        foreach ($field in $(if (-not $insert) { $result.GetType().GetFields([Reflection.BindingFlags]'NonPublic, Instance') })) {
            if ($field.Name -match 'completionText') { $field.SetValue($result, '') }
        }
        $result
    }
}
