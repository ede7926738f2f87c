# Puts expand.ps1 in front of TabExpansion2. No key is bound. Each call here would add milliseconds to a shell's start.
param($names)

Microsoft.PowerShell.Core\Set-StrictMode -Off
$global:_tab_names = $names + $global:_tab_names
if ($global:_tab_expansion) { return }
$global:_tab_expansion = $function:TabExpansion2
$global:_tab_expand = "$PSScriptRoot/expand.ps1"

function global:TabExpansion2 {
    if ([IO.File]::Exists($_tab_expand)) { & $_tab_expand @args } else { & $_tab_expansion @args }
}
