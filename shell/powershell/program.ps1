# Transport for a CLI that answers by itself. The functions are local, so two such scripts do not clash.
Microsoft.PowerShell.Core\Register-ArgumentCompleter -Native -CommandName __NAME__ -ScriptBlock {
    param($word, $ast, $cursor)
    function _tab_ask($line, $facts, $ast) {
        $program, $request = @(__COMMAND__)
        if (-not $program) { $program = $ast.GetCommandName() }
        if (-not (Microsoft.PowerShell.Core\Get-Command -Name $program -ErrorAction Ignore)) { return }
        $request = @(@($request) -ne $null) + @('complete', '--', 'tabd-completion-protocol', 'line', 'powershell', $line) + $facts
        # The reply is the last line: a program may print a banner first.
        @(& $program @request 2>$null)[-1]
    }
__INSERT__
    _tab_insert $ast $cursor
}
