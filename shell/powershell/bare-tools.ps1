# Completes any JavaScript package's bin that has no completer. It needs PowerShell 7.6, which allows one such fallback.
# So this runs on a TAB, after the profile has had its chance to register another.
$register = $ExecutionContext.InvokeCommand.GetCmdlet('Microsoft.PowerShell.Core\Register-ArgumentCompleter')
if (-not $register.Parameters.ContainsKey('NativeFallback')) { return }
$global:_tab_bare_root = [IO.Path]::GetFullPath("$PSScriptRoot/../..")
$errors = $Error.Count
try {
    & $register -NativeFallback -ErrorAction Stop -ScriptBlock {
        param($word, $ast, $cursor)
        $state = $env:XDG_STATE_HOME
        if (-not $state) { $state = "$HOME/.local/state" }
        $off = [IO.FileInfo]::new("$state/tab/no-bare-tools")
        $found = $ExecutionContext.InvokeCommand.GetCommand($ast.GetCommandName(), 'Application')
        if (-not $found -or ($off.Exists -and $off.Length) -or -not [IO.File]::Exists("$_tab_bare_root/shell/tab.ps1")) { return }
        $file = [IO.FileInfo]::new($found.Path)
        # A link, or a shim of npm's or pnpm's.
        $leadsTo = if ($file.LinkTarget) { $file.LinkTarget } elseif ($file.Length -lt 8kb) { [IO.File]::ReadAllText($file.FullName) }
        if ("$($file.FullName) $leadsTo" -match 'node_modules') { & "$_tab_bare_root/shell/tab.ps1" $_tab_bare_root 'node' $ast $cursor }
    }
} catch {
    if ($Error.Count -gt $errors) { $Error.RemoveAt(0) }
}
