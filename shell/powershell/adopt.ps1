# PowerShell asks no completer after an alias, for a word such as `@ac`, or after a redirection or a line break. This
# goes in front of TabExpansion2, and for our commands passes it an equal line on which it does ask. No key is bound.
param($names)

$global:_tab_names = $names + $ExecutionContext.SessionState.PSVariable.GetValue('global:_tab_names', @())
if ($ExecutionContext.SessionState.PSVariable.GetValue('global:_tab_expansion')) { return }
$global:_tab_expansion = $function:TabExpansion2
$global:_tab_rephrase = "$PSScriptRoot/rephrase.ps1"

function global:TabExpansion2 {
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
    if ($inputScript -and [IO.File]::Exists($_tab_rephrase)) { $_tab_result = & $_tab_rephrase $inputScript $cursorColumn $options }
    if (-not $_tab_result) { $_tab_result = & $_tab_expansion @PSBoundParameters }
    # Where nothing fits, our completer returns the word itself, only to keep PowerShell from offering files.
    if ($_tab_result -and $_tab_result.CompletionMatches.Count -eq 1 -and $_tab_result.CompletionMatches[0].ToolTip -ceq 'Nothing fits here') {
        $_tab_result.CompletionMatches.Clear()
    }
    $_tab_result
}
