// For macOS, where it has not been run: the self-test decides whether it is used. In a profile a later rule wins.
import type { Sandbox } from './sandbox.js';

/** What a program needs in order to start and to read. Bazel's, Nix's and Chromium's profiles allow the same kinds. */
const BASE = [
  '(version 1)',
  '(deny default)',
  '(allow file-read* file-map-executable process-fork process-exec sysctl-read user-preference-read)',
  '(allow signal process-info* (target same-sandbox))',
  '(allow file-write-data file-ioctl (literal "/dev/null") (literal "/dev/zero") (literal "/dev/dtracehelper") (subpath "/dev/fd"))',
  '(allow system-socket (socket-domain AF_UNIX))',
  // The names of users and groups.
  '(allow mach-lookup (global-name "com.apple.system.opendirectoryd.libinfo"))',
];

/** A tool's own protocol has the user's network, which takes the services for names and certificates. */
const AS_THE_USER = [
  '(allow file-write* network* system-socket ipc-posix* signal process-info*)',
  `(allow mach-lookup ${[
    'com.apple.dnssd.service',
    'com.apple.networkd',
    'com.apple.SecurityServer',
    'com.apple.SystemConfiguration.configd',
    'com.apple.SystemConfiguration.DNSConfiguration',
    'com.apple.trustd.agent',
  ]
    .map((name) => `(global-name "${name}")`)
    .join(' ')})`,
];

export const sandboxExec: Sandbox = {
  name: 'sandbox-exec',
  platform: 'darwin',
  program: 'sandbox-exec',
  errorPrefix: 'sandbox-exec: ',
  argumentsFor(rules) {
    const readOnly = rules.kind === 'isolated' ? [] : rules.readOnly;
    const paths = [...readOnly, ...rules.writable];
    // Paths come as parameters, so that none has to be quoted. `network*` covers the Unix sockets among them.
    const pathRules = paths.map(
      (_, at) =>
        `(${at < readOnly.length ? 'deny file-write*' : 'allow file-write* network*'} (subpath (param "PATH${at}")))`,
    );
    const profile = [...BASE, ...(rules.kind === 'isolated' ? [] : AS_THE_USER), ...pathRules];
    return [...paths.flatMap((path, at) => ['-D', `PATH${at}=${path}`]), '-p', profile.join('\n')];
  },
};
