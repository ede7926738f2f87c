# Insertion. `_tab_ask <line> <ast>` must return the reply; src/shells/powershell.ts has the format.
function _tab_insert($ast, $cursor) {
    # The command's own text ends at its last word, so a space before the cursor has to be put back.
    $length = $cursor - $ast.Extent.StartOffset
    $line = $ast.Extent.Text.PadRight($length).Substring(0, $length)
    # As one argument of plain letters, it loses neither a bare `--` nor a quote on its way to a program.
    $data = [Convert]::ToBase64String([Text.Encoding]::UTF8.GetBytes($line))
    $status = Microsoft.PowerShell.Utility\Get-Variable -Name LASTEXITCODE -Scope Global -ValueOnly -ErrorAction Ignore
    # With the user's 'Stop', Windows PowerShell 5.1 would throw at a program's first line of standard error.
    $ErrorActionPreference = 'Continue'
    try {
        $reply = _tab_ask $data $ast | Microsoft.PowerShell.Utility\ConvertFrom-Json
        foreach ($item in $reply.candidates) {
            [Management.Automation.CompletionResult]::new($item.insert, $item.label, 'ParameterValue', $item.tip)
        }
        # With no output PowerShell offers files.
        if ($reply -and $reply.candidates.Count -eq 0 -and -not $reply.files) { '' }
    } catch {
        return
    } finally {
        $global:LASTEXITCODE = $status
    }
}
