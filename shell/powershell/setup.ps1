## Completion by tab. The rest loads on a TAB.
# This text lives on in profiles, so all that it calls must keep working: `tab __root`, tab.ps1 and adopt.ps1.
# It uses no cmdlet from a module, since loading one would be most of its time.
& {
    $state = $env:XDG_STATE_HOME
    if (-not $state) { $state = "$HOME/.local/state" }
    $names = @(__COMMANDS__)
    if ([IO.File]::Exists("$state/tab/commands")) { $names += [IO.File]::ReadAllLines("$state/tab/commands") }
    Microsoft.PowerShell.Core\Register-ArgumentCompleter -Native -CommandName $names -ScriptBlock {
        param($word, $ast, $cursor)
        $variables = $ExecutionContext.SessionState.PSVariable
        $root = $variables.GetValue('global:_tab_root')
        if (-not $root -or -not [IO.File]::Exists("$root/shell/tab.ps1")) {
            # The tab on PATH wins. The recorded one serves when a switch of Node version has taken it off PATH.
            $found = Microsoft.PowerShell.Core\Get-Command -Name tab -CommandType Application -TotalCount 1 -ErrorAction Ignore
            # A project's own bin of that name is never run.
            if ($found -and $found.Path -notmatch 'node_modules.\.bin') {
                $status, $options, $env:NODE_OPTIONS = $variables.GetValue('global:LASTEXITCODE'), $env:NODE_OPTIONS, $null
                $ErrorActionPreference = 'Continue'
                try { $root = & $found __root 2>$null } finally { $global:LASTEXITCODE, $env:NODE_OPTIONS = $status, $options }
            }
            if (-not $root -or -not [IO.File]::Exists("$root/shell/tab.ps1")) { $root = __ROOT__ }
            $global:_tab_root = $root
        }
        if ([IO.File]::Exists("$root/shell/tab.ps1")) { & "$root/shell/tab.ps1" $root __NODE__ $ast $cursor }
    }
    $root = __ROOT__
    if ([IO.File]::Exists("$root/shell/powershell/adopt.ps1")) { & "$root/shell/powershell/adopt.ps1" $names }
}
## End of tab's completion.
