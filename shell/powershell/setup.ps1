## Completion by tab. The rest loads on a TAB.
# This text lives on in profiles, so all that it calls must keep working: `tab __root` and tab.ps1.
& {
    $state = $env:XDG_STATE_HOME
    if (-not $state) { $state = "$HOME/.local/state" }
    $names = @(__COMMANDS__) + @(Microsoft.PowerShell.Management\Get-Content -LiteralPath "$state/tab/commands" -ErrorAction Ignore)
    Microsoft.PowerShell.Core\Register-ArgumentCompleter -Native -CommandName $names -ScriptBlock {
        param($word, $ast, $cursor)
        $root = Microsoft.PowerShell.Utility\Get-Variable -Name _tab_root -Scope Global -ValueOnly -ErrorAction Ignore
        if (-not $root -or -not (Microsoft.PowerShell.Management\Test-Path -LiteralPath "$root/shell/tab.ps1")) {
            # The tab on PATH wins. The recorded one serves when a switch of Node version has taken it off PATH.
            $found = Microsoft.PowerShell.Core\Get-Command -Name tab -CommandType Application -TotalCount 1 -ErrorAction Ignore
            if ($found) { $root = & $found __root 2>$null }
            if (-not $root -or -not (Microsoft.PowerShell.Management\Test-Path -LiteralPath "$root/shell/tab.ps1")) { $root = __ROOT__ }
            $global:_tab_root = $root
        }
        if (Microsoft.PowerShell.Management\Test-Path -LiteralPath "$root/shell/tab.ps1") { & "$root/shell/tab.ps1" $root __NODE__ $ast $cursor }
    }
}
## End of tab's completion.
