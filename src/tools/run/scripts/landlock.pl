# Confines itself with Landlock and a seccomp filter, then becomes the command. It loads no module.
# Arguments, which confine/landlock.ts makes: the newest ABI to use, the numbers of three system calls, whether to
# isolate, the filter's pieces, the writable paths, `--`, and the command.
sub fail { print STDERR "landlock: $_[0]: $!\n"; exit 126 }
my ($newest, $calls, $isolates, $pieces) = splice @ARGV, 0, 4;
my ($prctl, $capget, $capset) = map { $_ + 0 } split /,/, $calls;
my ($create_ruleset, $add_rule, $restrict_self) = (444, 445, 446);

my $abi = syscall $create_ruleset, 0, 0, 1;
fail 'the kernel has no Landlock, or it is turned off' if $abi < 1;
$abi = $newest if $abi > $newest;

# Writing a file, and making or removing any kind of entry. ABI 2 adds moving between directories, and ABI 3 truncating.
my $file_rights = 1 << 1 | ($abi >= 3 ? 1 << 14 : 0);
my $rights = $file_rights | 0x1ff0 | ($abi >= 2 ? 1 << 13 : 0);
# From ABI 6 on, no signal leaves the sandbox.
my $attributes = pack 'QQQ', $rights, 0, $isolates && $abi >= 6 ? 1 << 1 : 0;
my $ruleset = syscall $create_ruleset, $attributes, length $attributes, 0;
fail 'cannot make a ruleset' if $ruleset < 0;

sub allow {
    my $rule = pack 'Ql', -d $_[0] ? $rights : $file_rights, fileno $_[0];
    syscall $add_rule, $ruleset, 1, $rule, 0;
}
# A script may open its own output again, as /dev/stdout.
allow $_ for \*STDOUT, \*STDERR;
while ((my $path = shift @ARGV) ne '--') {
    # O_PATH needs no right to read, and does not wait for a FIFO.
    sysopen my $handle, $path, 0x200000 or next;
    allow $handle;
}

# Root keeps only the two capabilities that let it read other users' files.
if ($isolates && $> == 0) {
    my ($header, $sets) = (pack('LL', 0x20080522, 0), "\0" x 24);
    syscall($capget, $header, $sets) == 0 or fail 'cannot read capabilities';
    $sets &= pack 'L6', 6, 6, 0, 0, 0, 0;
    syscall($capset, $header, $sets) == 0 or fail 'cannot drop capabilities';
}

my ($no_new_privs, $set_seccomp) = (38, 22);
syscall($prctl, $no_new_privs, 1, 0, 0, 0) == 0 or fail 'cannot give up privileges';
syscall($restrict_self, $ruleset, 0) == 0 or fail 'cannot apply the ruleset';

# A piece is `<abi>:<instructions>`, and is needed only below that ABI.
my $hex = join '', map { my ($below, $code) = split /:/; $abi < $below ? $code : '' } split /,/, $pieces;
$hex =~ s/own_pid_/unpack 'H*', pack 'L', $$/ge;
my $filter = pack 'H*', $hex;
my $program = pack 'S x6 P', length($filter) / 8, $filter;
syscall($prctl, $set_seccomp, 2, $program, 0, 0) == 0 or fail 'cannot apply the seccomp filter';

delete $ENV{PERL_BADLANG};
exec { $ARGV[0] } @ARGV or fail "execvp $ARGV[0]";
