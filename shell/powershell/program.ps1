# Transport for a CLI that answers by itself. The functions are local, so two such scripts do not clash.
Microsoft.PowerShell.Core\Register-ArgumentCompleter -Native -CommandName __NAME__ -ScriptBlock {
    param($word, $ast, $cursor)
    function _tab_ask($line, $ast) {
        $program = @(__COMMAND__)
        if ($program.Count -eq 0) { $program = @($ast.GetCommandName()) }
        $request = @($program | Microsoft.PowerShell.Utility\Select-Object -Skip 1) + @('complete', '--', 'tabd-completion-protocol', 'line', 'powershell', $line)
        # The reply is the last line: a program may print a banner first.
        & $program[0] @request 2>$null | Microsoft.PowerShell.Utility\Select-Object -Last 1
    }
__INSERT__
    _tab_insert $ast $cursor
}
