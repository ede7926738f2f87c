# Takes the place of TabExpansion2. PowerShell asks no completer after an alias, for a word such as `@ac`, or after a
# redirection or a line break. For our commands, rephrase.ps1 passes it an equal line on which it does ask.
[CmdletBinding(DefaultParameterSetName = 'ScriptInputSet')]
param(
    [Parameter(ParameterSetName = 'ScriptInputSet', Position = 0)] [string] $inputScript,
    [Parameter(ParameterSetName = 'ScriptInputSet', Position = 1)] [int] $cursorColumn = $inputScript.Length,
    [Parameter(ParameterSetName = 'AstInputSet', Position = 0)] [Management.Automation.Language.Ast] $ast,
    [Parameter(ParameterSetName = 'AstInputSet', Position = 1)] $tokens,
    [Parameter(ParameterSetName = 'AstInputSet', Position = 2)] $positionOfCursor,
    [Parameter(ParameterSetName = 'ScriptInputSet', Position = 2)]
    [Parameter(ParameterSetName = 'AstInputSet', Position = 3)] [hashtable] $options
)

$_tab_result = $null
# One of our commands and plain words need no rephrasing, which takes longer than the daemon's answer.
if ($inputScript -and ($inputScript -notmatch '^[\w ./:=-]*\z' -or $_tab_names -notcontains $inputScript.Split(' ')[0])) {
    $_tab_result = & "$PSScriptRoot/rephrase.ps1" $inputScript $cursorColumn $options
}
if (-not $_tab_result) { $_tab_result = & $_tab_expansion @PSBoundParameters }
# Where nothing fits, our completer returns the word itself, only to keep PowerShell from offering files.
if ($_tab_result -and $_tab_result.CompletionMatches.Count -eq 1 -and $_tab_result.CompletionMatches[0].ToolTip -ceq 'Nothing fits here') {
    $_tab_result.CompletionMatches.Clear()
}
$_tab_result
