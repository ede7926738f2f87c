# Transport from PowerShell to the daemon. Run on each TAB, so an upgrade needs no reloading.
# Windows PowerShell 5.1 runs it too, so it is ASCII and calls only what .NET Framework 4.5 has.
# A cmdlet is named with its module, which no alias or function of the user's can hide.
param($root, $node, $ast, $cursor)

. "$root/shell/powershell/insert.ps1"

function _tab_ask($line) {
    $rest = $ast.Extent.Text.Substring([Math]::Min($cursor - $ast.Extent.StartOffset, $ast.Extent.Text.Length))
    $facts = @('after=' + [Convert]::ToBase64String([Text.Encoding]::UTF8.GetBytes($rest)))
    if (-not (Microsoft.PowerShell.Management\Test-Path -LiteralPath $node)) { $node = 'node' }
    if ($env:OS -eq 'Windows_NT') {
        $facts += 'case=blind'
        $reply = _tab_ask_pipe $line $facts
        if ($reply) { return $reply }
    } else {
        $bash = Microsoft.PowerShell.Core\Get-Command -Name bash -CommandType Application -TotalCount 1 -ErrorAction Ignore
        if ($bash) { return (& $bash '-p' "$root/shell/bash/relay.bash" $node $PID powershell $line @facts 2>$null) }
    }
    # The user's NODE_OPTIONS is for their tools, not for our Node.
    $options = $env:NODE_OPTIONS
    try {
        $env:TAB_NODE_OPTIONS = $options
        $env:NODE_OPTIONS = $null
        & $node "$root/bin/tab.js" __line powershell $line @facts 2>$null
    } finally {
        $env:TAB_NODE_OPTIONS = $null
        $env:NODE_OPTIONS = $options
    }
}

# src/daemon/runtime.ts picks the same name, and src/daemon/routes.ts has the route.
function _tab_ask_pipe($line, $facts) {
    $pipe = $null
    try {
        $utf8 = [Text.Encoding]::UTF8
        $directory = [IO.Path]::Combine($env:LOCALAPPDATA, 'tab', 'run')
        $digest = [Security.Cryptography.SHA256]::Create().ComputeHash($utf8.GetBytes($directory))
        $hash = [BitConverter]::ToString($digest).Replace('-', '').ToLowerInvariant()
        $build = Microsoft.PowerShell.Management\Get-Content -LiteralPath "$root/dist/build-id" -TotalCount 1
        # The request holds the environment, so the pipe must be this user's. Only PowerShell 7 has an option for that.
        $isCore = $PSVersionTable.PSEdition -eq 'Core'
        $options = 'Asynchronous'
        if ($isCore) { $options = 'Asynchronous, CurrentUserOnly' }
        $pipe = [IO.Pipes.NamedPipeClientStream]::new('.', "tab-$hash-$build", [IO.Pipes.PipeDirection]::InOut, [IO.Pipes.PipeOptions]$options)
        $pipe.Connect(20)
        if (-not $isCore) {
            $owner = $pipe.GetAccessControl().GetOwner([Security.Principal.SecurityIdentifier])
            if ($owner -ne [Security.Principal.WindowsIdentity]::GetCurrent().Owner) { return }
        }

        $variables = [Environment]::GetEnvironmentVariables()
        $body = Microsoft.PowerShell.Utility\ConvertTo-Json @{ shell = 'powershell'; cwd = $PWD.ProviderPath; text = $line; facts = @($facts); env = $variables }
        $head = "POST /line HTTP/1.0`r`nContent-Type: application/json`r`nTab-Heartbeat: 1`r`nContent-Length: "
        $request = $utf8.GetBytes($head + $utf8.GetByteCount($body) + "`r`n`r`n" + $body)
        $pipe.Write($request, 0, $request.Length)

        $buffer = [byte[]]::new(65536)
        $response = ''
        do {
            $read = $pipe.ReadAsync($buffer, 0, $buffer.Length)
            # A working daemon sends a heartbeat several times a second, so a second of silence means a frozen one.
            if (-not $read.Wait(1000)) { return }
            $response += $utf8.GetString($buffer, 0, $read.Result)
        } while ($read.Result -gt 0)
        $parts = $response.Split([char]0)
        if ($parts.Count -eq 3) { $parts[1] }
    } catch {
        return
    } finally {
        if ($pipe) { $pipe.Dispose() }
    }
}

_tab_insert $ast $cursor
