package PrereqAuditTracer;

# Records what a perl process loads. Start it with -MPrereqAuditTracer=OUT,ROOT[,HIDE[,SUPPLY]], each
# argument in hexadecimal, so that it passes through PERL5OPT and taint mode whatever it holds.
#
# It loads nothing, not even strict, or it would hide the program's own omissions. It runs on perl 5.8.1.
#
# Events are tab-separated lines in OUT/PID:
#   P parent-pid cwd program          first in each file
#   A target flags (file line eval)…  a load was asked for; flags: c computed, l loaded before
#   D target path                     it succeeded
#   V package version file line       a version was demanded
#   I target path version             an entry of %INC at exit
#   M target                          it was loaded before the tracer, by -M
#   E                                 the process came to its end
#   X                                 the limit on size was reached

BEGIN { ${^WARNING_BITS} = "\0" x 32 }    ## no critic (RequireLocalizedPunctuationVars)

my ( $home, $out, $root, %hidden, $cwd, $writer, $written );
my ( %is_foreign, %recorded, %walks, %stand_ins, $wrapped_version );
my $pending = q{};
our $DEPTH = 0;

my $SELF        = 'PrereqAuditTracer.pm';
my $MOST_BYTES  = 32 * 1024 * 1024;
my $MOST_FRAMES = 100;
my $MOST_WALKS  = 8;

# The file is opened for each write: a program may close, count or pass on its descriptors.
my $flush = sub {
    local ( $!, $SIG{__DIE__} );
    if ( $writer != $$ ) {
        ( $writer, $written ) = ( $$, 0 );
        ( my $program = $0 ) =~ tr/\t\n/  /;
        $pending = join( "\t", 'P', $^O eq 'MSWin32' ? 0 : getppid, $cwd, $program ) . "\n$pending";
    }

    # In a statement of its own: the count is tainted, and would make the `open` an insecure one.
    return $pending = q{} if $written >= $MOST_BYTES;
    if ( open my $file, '>>:unix', sprintf '%s/%d', $out, $$ ) {
        utf8::encode($pending) if !utf8::downgrade( $pending, 1 );
        $written += length $pending;
        syswrite $file, $written < $MOST_BYTES ? $pending : "X\n";
        close $file;
    }
    $pending = q{};
    return;
};

my $judge_file = sub {
    my ($file) = @_;
    return $is_foreign{$file} = $file =~ m{\A(?:/|\w:)}xms && index( $file, $root ) != 0 ? 1 : 0;
};

# The callers from a depth outwards, as far as the file that is being loaded, and whether any may be ours.
my $frames = sub {
    my ( $depth, $most ) = @_;
    my ( $text, $has_own, $after_begin ) = (q{});
    while ( $most-- and my ( $file, $line, $sub, $is_require ) = ( caller ++$depth )[ 1, 2, 3, 7 ] ) {
        last if $is_require;
        $has_own ||= !$is_foreign{$file} && index( $file, '(eval' ) != 0 && !$judge_file->($file);
        $file =~ tr/\t\n/  /;
        $text .= "\t$file\t$line\t" . ( $sub eq '(eval)' && !$after_begin ? 1 : 0 );
        $after_begin = substr( $sub, -7 ) eq '::BEGIN';
    }
    return ( $text, $has_own );
};

# Perl's messages and `caller` must name the program's line, so the real operation runs in a sub that is
# compiled as if it stood there.
my $stand_in = sub {
    my ( $code, $package, $file, $line ) = @_;
    return $stand_ins{"$code$package $file $line"} ||= do {
        local ( $@, $!, $SIG{__DIE__} );
        $file =~ tr/"\n/' /;
        my ($source) = qq{sub {\n#line $line "$file"\n$code }} =~ /(.*)/xms;
        ($package) = $package =~ /([\w:]+)/xms;
        ## no critic (ProhibitStringyEval)
        eval "package $package; $source" || eval $source;
    };
};

# Records a load that is computed or ours. True if it wrote anything.
my $record = sub {
    my ( $target, $flags, $is_framework ) = @_;

    # A framework may ask for one class thousands of times; after the first few, only a near caller counts.
    my ( $stack, $has_own ) = $frames->( 1, $is_framework && $walks{$target}++ >= $MOST_WALKS ? 4 : $MOST_FRAMES );
    return if !$has_own && $INC{$target};
    $target =~ tr/\t\n/  /;
    return if $recorded{"$target$stack"}++;
    $pending .= "A\t$target\t$flags$stack\n";
    $flush->() if $has_own;
    return;
};

my $refuse = sub {
    my ( $target, $file, $line ) = @_;
    $! = 2;    ## no critic (RequireLocalizedPunctuationVars)
    die "Can't locate $target in \@INC (\@INC contains: ", join( q{ }, @INC ), ") at $file line $line.\n";
};

my $trace_version_checks = sub {
    my $original = \&UNIVERSAL::VERSION;
    return if $original == $wrapped_version;
    *UNIVERSAL::VERSION = $wrapped_version = sub {
        my ( $package, $file, $line ) = caller;
        if ( @_ > 1 && !ref $_[0] && !$is_foreign{$file} && !$recorded{"V$_[0] $file $line"}++ ) {
            my $wanted = $_[1];
            $wanted = sprintf 'v%vd', $wanted if !ref $wanted && $wanted =~ /[\0-\x1f]/xms;
            $pending .= "V\t$_[0]\t$wanted\t$file\t$line\n";
            $flush->();
        }
        unshift @_, $original;
        goto &{ $stand_in->( '&{+shift}', $package, $file, $line ) };
    };
    return;
};

# Module::Runtime calls CORE::require, which no override sees. Its sub is replaced before anyone imports it.
my $trace_module_runtime = sub {
    my $original = \&Module::Runtime::require_module;
    *Module::Runtime::require_module = sub ($) {
        my $target = ref $_[0] ? q{} : join( q{/}, split /::/xms, $_[0] ) . '.pm';
        my $known  = $INC{$target};
        $record->( $target, $known ? 'clr' : 'cr', 1 );
        $refuse->( $target, (caller)[ 1, 2 ] ) if $hidden{$target};
        goto &{$original}                      if $known;
        local $DEPTH = $DEPTH + 1;
        my $result = &{$original};
        $PrereqAuditTracer::LOADED->($target);
        return $result;
    };
    return;
};

our $LOADED = sub {
    my ($target) = @_;
    my $path = $INC{$target};
    $pending .= "D\t$target\t" . ( ref $path ? q{} : $path ) . "\n";
    $trace_module_runtime->() if $target eq 'Module/Runtime.pm';
    $trace_version_checks->() if $target eq 'version.pm';
    $flush->()                if $DEPTH <= 1 || $recorded{"own $target"};
    return;
};

my $REQUIRE = 'local $PrereqAuditTracer::DEPTH = $PrereqAuditTracer::DEPTH + 1; my $target = $_[0]; '
  . 'my $result = CORE::require($target); $PrereqAuditTracer::LOADED->($target); $result';

my $require = sub {
    my ( $package, $file, $line ) = caller;
    my $target = $_[0];
    my $known  = $INC{$target};

    # A bareword arrives read-only. Most calls end here: a dependency repeats a `use`.
    if ( Internals::SvREADONLY( $_[0] ) && ( $is_foreign{$file} || $judge_file->($file) ) ) {
        return !0                                       if $known && !%hidden;
        $pending .= "A\t$target\t\t$file\t$line\t0\n" if !$known && $target =~ /[a-z]\z/xms;
    }
    elsif ( $target =~ /[[:alpha:]]/xms && $target !~ /\Av?[\d._]+\z/xms ) {
        my $is_own = !$is_foreign{$file} && !$judge_file->($file);
        if ( !$is_own || index( $file, '(eval' ) == 0 || $recorded{"$target $file $line"}++ < $MOST_WALKS ) {
            $recorded{"own $target"} = 1 if $is_own;
            $record->( $target, ( Internals::SvREADONLY( $_[0] ) ? q{} : 'c' ) . ( $known ? 'l' : q{} ), !$is_own );
        }
    }
    else {
        goto &{ $stand_in->( 'CORE::require($_[0])', $package, $file, $line ) };
    }
    $refuse->( $target, $file, $line ) if $hidden{$target};
    return !0                          if $known || $target eq $SELF;
    goto &{ $stand_in->( $REQUIRE, $package, $file, $line ) };
};

my $do = sub {
    my ( $package, $file, $line ) = caller;
    $record->( "$_[0]", 'cd' ) if !$is_foreign{$file} && !$judge_file->($file);
    goto &{ $stand_in->( 'CORE::do($_[0])', $package, $file, $line ) };
};

# Looks into the symbol table without creating anything in it, and without calling the module.
my $version_of = sub {
    my $stash = \%main::;
    for my $part ( split m{/}xms, substr $_[0], 0, -3 ) {
        my $glob = $stash->{"${part}::"} or return q{};
        $stash = *{$glob}{HASH};
    }
    return q{} if !exists $stash->{VERSION} || ref \$stash->{VERSION} ne 'GLOB';
    my $version = ${ *{ $stash->{VERSION} }{SCALAR} };
    return ref($version) =~ /\Aversion/xms ? "$version" : q{} if ref $version;
    return $version =~ /\A[\0-\x08]/xms || ref \$version eq 'VSTRING' ? sprintf 'v%vd', $version : $version;
};

*import = sub {
    my ( undef, @arguments ) = @_;
    $home ||= substr delete $INC{$SELF}, 0, -1 - length $SELF;
    @INC = grep { $_ ne $home } @INC;    ## no critic (RequireLocalizedPunctuationVars)

    # A harness may pass the switch on although PERL5OPT has it too.
    return if $out;

    ( $out, $root, my ( $hide, $supply ) ) = map { pack 'H*', /([[:xdigit:]]*)/xms } @arguments;
    local $!;    ## no critic (RequireInitializationForLocalVars)
    $cwd = defined &Internals::getcwd ? Internals::getcwd() : readlink '/proc/self/cwd';
    $pending .= "M\t$_\n" for keys %INC;
    $hidden{$hide} = 1        if $hide;
    $INC{$supply} ||= $supply if $supply;
    $trace_module_runtime->() if $INC{'Module/Runtime.pm'};
    $trace_version_checks->();
    *CORE::GLOBAL::require = $require;
    *CORE::GLOBAL::do      = $do;
    $flush->();
    return;
};

# The first END block to be compiled is the last to run.
END {
    if ($out) {
        for my $target ( keys %INC ) {
            my $path = $INC{$target};
            next if !$path;
            ( my $version = $version_of->($target) ) =~ tr/\t\n/  /;
            $pending .= "I\t$target\t" . ( ref $path ? q{} : $path ) . "\t$version\n";
        }
        $pending .= "E\n";
        $flush->();
    }
}

1;
