# Transport from PowerShell to the daemon. Run on each TAB, so an upgrade needs no reloading.
# Windows PowerShell 5.1 runs it too, so it is ASCII and calls only what .NET Framework 4.5 has.
# A cmdlet is named with its module, which no alias or function of the user's can hide.
param($root, $node, $ast, $cursor)

. "$root/shell/powershell/insert.ps1"

function _tab_ask($line, $facts) {
    $cwd = $ExecutionContext.SessionState.Path.CurrentFileSystemLocation.ProviderPath
    $pressed = ([DateTime]::UtcNow.Ticks - 621355968000000000) -replace '.$'
    foreach ($name in _tab_pipe_names) {
        $reply = _tab_ask_pipe $name @{ shell = 'powershell'; cwd = $cwd; text = $line; facts = $facts; env = [Environment]::GetEnvironmentVariables() }
        if ($reply) { return $reply }
    }
    _tab_ask_node "$line $facts pressed=$pressed framed=yes" $cwd
}

# src/daemon/runtime.ts picks the same. Outside Windows, .NET takes the path of a Unix socket for a pipe's name.
function _tab_pipe_names {
    $build = [IO.File]::ReadAllText("$root/dist/build-id").Trim()
    if ($env:OS -eq 'Windows_NT') {
        $directory = [IO.Path]::Combine($env:LOCALAPPDATA, 'tab', 'run')
        $digest = [Security.Cryptography.SHA256]::Create().ComputeHash([Text.Encoding]::UTF8.GetBytes($directory))
        return "tab-$([BitConverter]::ToString($digest).Replace('-', '').ToLowerInvariant())-$build"
    }
    $socket = "$env:XDG_RUNTIME_DIR/tab/$build.sock"
    if ($env:XDG_RUNTIME_DIR -and [IO.File]::Exists($socket)) { return $socket }
    # .NET does not tell the user's id, but it does refuse another user's socket.
    $temporary = [IO.Path]::GetTempPath()
    if (-not [IO.Directory]::Exists($temporary)) { return }
    foreach ($directory in [IO.Directory]::GetDirectories($temporary, 'tab-*')) {
        if ($directory -match 'tab-\d+$' -and [IO.File]::Exists("$directory/$build.sock")) { "$directory/$build.sock" }
    }
}

# src/daemon/routes.ts has the route.
function _tab_ask_pipe($name, $fields) {
    $pipe = $null
    try {
        $utf8 = [Text.Encoding]::UTF8
        # The request holds the environment, so the pipe must be this user's. Only PowerShell 7 has an option for that.
        $isCore = $PSVersionTable.PSEdition -eq 'Core'
        $options = 'Asynchronous'
        if ($isCore) { $options = 'Asynchronous, CurrentUserOnly' }
        $pipe = [IO.Pipes.NamedPipeClientStream]::new('.', $name, [IO.Pipes.PipeDirection]::InOut, [IO.Pipes.PipeOptions]$options)
        $pipe.Connect(20)
        if (-not $isCore) {
            $owner = $pipe.GetAccessControl().GetOwner([Security.Principal.SecurityIdentifier])
            if ($owner -ne [Security.Principal.WindowsIdentity]::GetCurrent().Owner) { return }
        }

        $body = Microsoft.PowerShell.Utility\ConvertTo-Json -Compress $fields
        $head = "POST /line HTTP/1.0`r`nContent-Type: application/json`r`nTab-Heartbeat: 1`r`nContent-Length: "
        $request = $utf8.GetBytes($head + $utf8.GetByteCount($body) + "`r`n`r`n" + $body)
        # A working daemon sends a heartbeat several times a second, so a second of silence means a frozen one.
        if (-not $pipe.WriteAsync($request, 0, $request.Length).Wait(1000)) { return }

        $buffer = [byte[]]::new(16384)
        $response = ''
        do {
            $read = $pipe.ReadAsync($buffer, 0, $buffer.Length)
            if (-not $read.Wait(1000)) { return }
            $response += $utf8.GetString($buffer, 0, $read.Result)
            $parts = $response.Split([char]0)
        } while ($parts.Count -lt 3 -and $read.Result -gt 0)
        if ($parts.Count -eq 3) { $parts[1] }
    } catch {
        # No daemon is no error of the user's.
        if ($global:Error.Count) { $global:Error.RemoveAt(0) }
    } finally {
        if ($pipe) { $pipe.Dispose() }
    }
}

# Not with `&`, which would wait for the process to end. It stays after its reply, to let a slow tool finish.
function _tab_ask_node($arguments, $cwd) {
    if (-not [IO.File]::Exists($node)) { $node = 'node' }
    $start = [Diagnostics.ProcessStartInfo]::new($node, "`"$($root.Replace('"', '\"'))/bin/tab.js`" __line powershell $arguments")
    $start.UseShellExecute, $start.CreateNoWindow, $start.WorkingDirectory = $false, $true, $cwd
    $start.RedirectStandardInput = $start.RedirectStandardOutput = $start.RedirectStandardError = $true
    # The user's NODE_OPTIONS is for their tools, not for our Node.
    $start.EnvironmentVariables['TAB_NODE_OPTIONS'] = "$env:NODE_OPTIONS"
    $start.EnvironmentVariables['NODE_OPTIONS'] = ''
    $output = [Diagnostics.Process]::Start($start).StandardOutput
    # Node has ten seconds to start, and then says how long the config lets a TAB wait. src/daemon/frames.ts has the format.
    $steps = 100
    do {
        $reading = $output.ReadLineAsync()
        # In short steps, so that Ctrl-C is heeded.
        while (-not $reading.Wait(100)) { if (--$steps -le 0) { return } }
        if ($reading.Result -match '^wait (\d+)$') { $steps = 10 * $Matches[1] }
    } while ($reading.Result -match '^(?:wait|bytes) ')
    "$($reading.Result)".TrimEnd([char]0)
}

_tab_insert $ast $cursor
