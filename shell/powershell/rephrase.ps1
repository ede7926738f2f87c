# Completes a line for which PowerShell would not ask our completer. For any other line it returns nothing.
param($_tab_line, $_tab_cursor, $_tab_options)

# In a scope of its own, since PowerShell completes the variables of every scope that it is called from.
$_tab_edit = & {
    Microsoft.PowerShell.Core\Set-StrictMode -Off
    $line, $cursor = $_tab_line, $_tab_cursor
    $tokens = $errors = $command = $null
    $script = [Management.Automation.Language.Parser]::ParseInput($line, [ref]$tokens, [ref]$errors)
    foreach ($one in $script.FindAll({ $args[0] -is [Management.Automation.Language.CommandAst] }, $true)) {
        $end = [Math]::Min($one.Extent.EndOffset, $cursor)
        $isAround = $line.Substring($end, $cursor - $end) -match '^(?:[ \t]|`\r?\n)*\z'
        if ($isAround -and $one.CommandElements[0].Extent.EndOffset -lt $cursor) { $command = $one }
    }
    if (-not $command) { return }

    $name = $command.GetCommandName()
    $items = $ExecutionContext.InvokeProvider.Item
    for ($hops = 0; $hops -lt 10 -and $name -match '^[\w.-]+$' -and $items.Exists("Alias:$name"); $hops++) {
        $name = $items.Get("Alias:$name")[0].Definition
    }
    $name = $name -replace '^.*[/\\]|\.(?:cmd|exe|ps1)$'
    if ($_tab_names -notcontains $name) {
        if (-not $global:_tab_has_fallback) { $global:_tab_has_fallback = $true; & "$PSScriptRoot/bare-tools.ps1" }
        return
    }

    # A backtick makes `@ac` a plain word, and empty quotes give PowerShell a word to ask about.
    $at, $added = $cursor, ''
    foreach ($token in $tokens) {
        if ($token.Kind -eq 'SplattedVariable' -and $token.Extent.EndOffset -eq $cursor) { $at, $added = $token.Extent.StartOffset, '`' }
    }
    $last = $command.CommandElements[-1].Extent.EndOffset
    if ($cursor -gt $command.Extent.EndOffset -and $line.Substring($last, $cursor - $last).Trim() -notmatch '^$|>$') { $added = "''" }
    if (-not $added -and -not $hops) { return }

    $first = $command.CommandElements[0].Extent
    $rephrased = $line.Insert($at, $added).Remove($first.StartOffset, $first.Text.Length).Insert($first.StartOffset, $name)
    @{ Line = $rephrased; Shift = $name.Length - $first.Text.Length; Added = $added }
}
if (-not $_tab_edit) { return }

$_tab_result = & $_tab_expansion $_tab_edit.Line ($_tab_cursor + $_tab_edit.Shift + $_tab_edit.Added.Length) $_tab_options
# `@ar` may be the start of a real splat.
if ($_tab_edit.Added -eq '`' -and -not @(foreach ($_tab_match in $_tab_result.CompletionMatches) { if ($_tab_match.ResultType -ne 'Text') { $_tab_match } })) { return }
if ($_tab_result.ReplacementIndex -ge 0) {
    $_tab_result.ReplacementIndex -= $_tab_edit.Shift
    $_tab_result.ReplacementLength = [Math]::Max(0, $_tab_result.ReplacementLength - $_tab_edit.Added.Length)
}
$_tab_result
