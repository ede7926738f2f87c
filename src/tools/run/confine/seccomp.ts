// The seccomp filter for what Landlock leaves open, as classic BPF. See seccomp(2).

/** By call: its number on x86-64 and on arm64, which lacks some of the older ones. */
const CALLS = {
  add_key: [248, 217],
  capget: [125, 90],
  capset: [126, 91],
  chmod: [90],
  chown: [92],
  connect: [42, 203],
  fchmod: [91, 52],
  fchmodat: [268, 53],
  fchmodat2: [452, 452],
  fchown: [93, 55],
  fchownat: [260, 54],
  file_setattr: [469, 469],
  fremovexattr: [199, 16],
  fsetxattr: [190, 7],
  futimesat: [261],
  io_uring_setup: [425, 425],
  keyctl: [250, 219],
  kill: [62, 129],
  lchown: [94],
  lremovexattr: [198, 15],
  lsetxattr: [189, 6],
  msgctl: [71, 187],
  msgsnd: [69, 189],
  pidfd_send_signal: [424, 424],
  prctl: [157, 167],
  removexattr: [197, 14],
  removexattrat: [466, 466],
  rt_sigqueueinfo: [129, 138],
  rt_tgsigqueueinfo: [297, 240],
  semctl: [66, 191],
  setpgid: [109, 154],
  setsid: [112, 157],
  setxattr: [188, 5],
  setxattrat: [463, 463],
  shmat: [30, 196],
  shmctl: [31, 195],
  socket: [41, 198],
  socketpair: [53, 199],
  tgkill: [234, 131],
  tkill: [200, 130],
  truncate: [76, 45],
  utime: [132],
  utimensat: [280, 88],
  utimes: [235],
} satisfies Record<string, number[]>;
type Call = keyof typeof CALLS;

const ARCHITECTURES: Record<string, { column: number; auditId: number } | undefined> = {
  x64: { column: 0, auditId: 0xc000003e },
  arm64: { column: 1, auditId: 0xc00000b7 },
};
/** Calls of the x32 ABI have this bit, and other numbers. */
const X32_BIT = 0x40000000;
const [AF_UNIX, AF_NETLINK, SOCK_DGRAM, SOCK_RAW] = [1, 16, 2, 3];
const [EPERM, EACCES, ENOSYS] = [1, 13, 38];
/** landlock.pl puts its own pid here, which the tool then has. */
const OWN_PID = 'own_pid_';
const EVERY_ABI = 1000;

/** Eight bytes, in hexadecimal. A jump counts the instructions to skip. */
function instruction(code: number, ifTrue: number, ifFalse: number, operand: number | typeof OWN_PID): string {
  const bytes = Buffer.from([code, 0, ifTrue, ifFalse, 0, 0, 0, 0]);
  if (operand === OWN_PID) return bytes.toString('hex', 0, 4) + OWN_PID;
  bytes.writeUInt32LE(operand, 4);
  return bytes.toString('hex');
}
const load = (offset: number): string => instruction(0x20, 0, 0, offset);
const [LOAD_CALL, LOAD_ARCHITECTURE] = [load(0), load(4)];
const loadArgument = (index: number): string => load(16 + 8 * index);
const mask = (bits: number): string => instruction(0x54, 0, 0, bits);
const ifEqual = (value: number, yes: number, no: number): string => instruction(0x15, yes, no, value);
const ifAtLeast = (value: number | typeof OWN_PID, yes: number, no: number): string =>
  instruction(0x35, yes, no, value);
const fail = (errno: number): string => instruction(0x06, 0, 0, 0x50000 + errno);
const ALLOW = instruction(0x06, 0, 0, 0x7fff0000);
/** The call does nothing and reports success. An error would stop a tool that only copies a file in its room. */
const PRETEND = fail(0);

export function callNumber(call: Call): number | undefined {
  return (CALLS[call] as number[])[ARCHITECTURES[process.arch]?.column ?? -1];
}

/** `body` must end in a verdict on every path. */
function on(calls: Call[], ...body: string[]): string {
  const numbers = calls.flatMap((call) => callNumber(call) ?? []);
  const tests = numbers.map((number, at) =>
    ifEqual(number, numbers.length - at - 1, at === numbers.length - 1 ? body.length : 0),
  );
  return [LOAD_CALL, ...tests, ...body].join('');
}

/** The filter as `<abi>:<instructions>` pieces, each needed only below that version of Landlock. */
export function seccompPieces(isolates: boolean): string[] {
  const architecture = ARCHITECTURES[process.arch];
  if (!architecture) throw new Error(`there is no seccomp filter for ${process.arch}`);
  const pieces: [belowAbi: number, code: string][] = [
    [
      EVERY_ABI,
      [LOAD_ARCHITECTURE, ifEqual(architecture.auditId, 0, 2), LOAD_CALL, ifAtLeast(X32_BIT, 0, 1), fail(ENOSYS)].join(
        '',
      ),
    ],
    // Landlock does not cover a file's mode, owner, times or attributes, and a filter cannot see paths.
    [EVERY_ABI, on(['chmod', 'fchmod', 'fchmodat', 'fchmodat2', 'chown', 'fchown', 'lchown', 'fchownat'], PRETEND)],
    [EVERY_ABI, on(['utime', 'utimes', 'futimesat', 'utimensat', 'file_setattr'], PRETEND)],
    [
      EVERY_ABI,
      on(
        [
          'setxattr',
          'lsetxattr',
          'fsetxattr',
          'setxattrat',
          'removexattr',
          'lremovexattr',
          'fremovexattr',
          'removexattrat',
        ],
        PRETEND,
      ),
    ],
    // Its requests would pass this filter unseen.
    [EVERY_ABI, on(['io_uring_setup'], fail(ENOSYS))],
    [3, on(['truncate'], fail(EACCES))],
    ...(isolates ? isolatingPieces() : []),
    [EVERY_ABI, ALLOW],
  ];
  return pieces.map((piece) => piece.join(':'));
}

function isolatingPieces(): [belowAbi: number, code: string][] {
  // Netlink lists the network's interfaces. Pipes to children are Unix sockets, but a datagram one could send anywhere.
  const socketRules = [
    loadArgument(0),
    ifEqual(AF_NETLINK, 5, 0),
    ifEqual(AF_UNIX, 0, 5),
    loadArgument(1),
    mask(0xf),
    ifEqual(SOCK_DGRAM, 2, 0),
    ifEqual(SOCK_RAW, 1, 0),
    ALLOW,
    fail(EACCES),
  ];
  // Its own group, itself, and what was started after it. A negative pid, for another group, is above 2 ** 31 here.
  const signalRules = [
    loadArgument(0),
    ifEqual(0, 2, 0),
    ifAtLeast(2 ** 31, 2, 0),
    ifAtLeast(OWN_PID, 0, 1),
    ALLOW,
    fail(EPERM),
  ];
  return [
    [EVERY_ABI, on(['socket', 'socketpair'], ...socketRules)],
    [EVERY_ABI, on(['connect', 'add_key', 'keyctl', 'shmat', 'shmctl', 'msgsnd', 'msgctl', 'semctl'], fail(EACCES))],
    // Every child stays in the process group, which is ended after the run.
    [EVERY_ABI, on(['setsid', 'setpgid'], PRETEND)],
    [6, on(['kill', 'tkill', 'tgkill', 'rt_sigqueueinfo', 'rt_tgsigqueueinfo'], ...signalRules)],
    [6, on(['pidfd_send_signal'], fail(ENOSYS))],
  ];
}
