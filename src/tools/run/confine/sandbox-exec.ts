// For macOS, where it has not been run: the self-test decides whether it is used. In a profile a later rule wins.
import type { Sandbox } from './sandbox.js';

const services = (...names: string[]): string =>
  `(allow mach-lookup ${names.map((name) => `(global-name "com.apple.${name}")`).join(' ')})`;

/**
 * What a program needs in order to start and to read, after Nix's `sandbox-defaults.sb` and Chromium's `common.sb`.
 * Both deny by default. Bazel's profile does not, and gave only the rule for writable directories.
 */
const BASE = [
  '(version 1)',
  '(deny default)',
  '(allow file-read* file-map-executable process-fork process-exec sysctl-read user-preference-read)',
  '(allow signal process-info* (target same-sandbox))',
  `(allow file-write-data file-ioctl ${['null', 'zero', 'stdout', 'stderr', 'dtracehelper'].map((name) => `(literal "/dev/${name}")`).join(' ')} (subpath "/dev/fd"))`,
  // Making a socket, a semaphore or shared memory reaches nothing. Connecting takes `network*`.
  '(allow system-socket ipc-posix*)',
  // The names of users and groups, and the system's log.
  services('system.opendirectoryd.libinfo', 'system.logger', 'logd'),
];

/** A tool's own protocol has the user's network. The services for names and certificates follow Chromium's `network.sb`. */
const AS_THE_USER = [
  '(allow file-write* file-ioctl network* signal process-info*)',
  services(
    'bsd.dirhelper',
    'dnssd.service',
    'networkd',
    'ocspd',
    'SecurityServer',
    'system.notification_center',
    'system.opendirectoryd.membership',
    'SystemConfiguration.configd',
    'SystemConfiguration.DNSConfiguration',
    'trustd.agent',
  ),
];

export const sandboxExec: Sandbox = {
  name: 'sandbox-exec',
  platform: 'darwin',
  program: 'sandbox-exec',
  errorPrefix: 'sandbox-exec: ',
  argumentsFor(rules) {
    const readOnly = rules.kind === 'isolated' ? [] : rules.readOnly;
    const paths = [...readOnly, ...rules.writable];
    // Paths come as parameters, so that none has to be quoted.
    const below = (at: number): string => `(subpath (param "PATH${at}"))`;
    const profile = [
      ...BASE,
      ...(rules.kind === 'isolated' ? [] : AS_THE_USER),
      ...readOnly.map((_, at) => `(deny file-write* ${below(at)})`),
      // A tool may talk to its own child over a Unix socket there.
      ...rules.writable.map((_, at) => `(allow file-write* network* ${below(readOnly.length + at)})`),
    ];
    return [...paths.flatMap((path, at) => ['-D', `PATH${at}=${path}`]), '-p', profile.join('\n')];
  },
};
