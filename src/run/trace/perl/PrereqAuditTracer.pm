package PrereqAuditTracer;

# Records what a perl process loads. Start it with -MPrereqAuditTracer=OUT,ROOT[,HIDE,SUPPLY,SWAPS], each
# argument in hexadecimal, so that it passes through PERL5OPT and taint mode whatever it holds.
#
# It loads nothing, not even strict, or it would hide the program's own omissions. It runs on perl 5.8.1.
# Every test compiles it and every `use` calls it, so it is short, and avoids patterns and copies.
#
# Events are tab-separated lines in OUT/PID:
#   P parent-pid cwd program          first in each file
#   A target flags (file line eval)…  a load was asked for: c computed, l loaded before, d by `do`
#   D target path                     it succeeded
#   H target flags (file line require)…  a hidden or supplied module was asked for
#   V package version file line       a version was demanded
#   I target path version             an entry of %INC at exit
#   M target                          it was loaded before the tracer, by -M
#   E                                 the process came to its end
#   X                                 the limit on size was reached

BEGIN { ${^WARNING_BITS} = "\0" x 32 }    ## no critic (RequireLocalizedPunctuationVars)

my ( $home, $out, $root, $cwd, $writer, $written, $pending, $events, $version_wrapper );

# No key of these names a string eval: each has a new number, and a test for leaks would see them grow.
my ( %is_foreign, %count, %starts_test2, %extended );

# The file is opened for each write: a program may close, count or pass on its descriptors.
sub flush {
    local $!;    ## no critic (RequireInitializationForLocalVars)
    $pending .= $_[0];
    if ( $writer != $$ ) {
        ( $writer, $written ) = ( $$, 0 );
        $pending = "P\t" . ( $^O eq 'MSWin32' ? 0 : getppid ) . "\t$cwd\t$0\n$pending";
    }

    # In a statement of its own: the count is tainted, and would make the `open` an insecure one.
    return $pending = q{} if $written > 32 << 20;
    if ( open $events, '>>:unix', sprintf '%s/%d', $out, $$ ) {    ## no critic (RequireBriefOpen)
        utf8::downgrade( $pending, 1 ) or utf8::encode($pending);
        syswrite $events, ( $written += length $pending ) > 32 << 20 ? "X\n" : $pending;
        close $events;
    }
    return $pending = q{};
}

# An absolute path outside the distribution, or undef for a string eval. The reader of the events sorts out the rest.
sub is_foreign {
    return if ord( $_[0] ) == ord '(';
    return $is_foreign{ $_[0] } = ( ord( $_[0] ) == ord q{/} || substr( $_[0], 1, 1 ) eq q{:} ) && index $_[0], $root;
}

# Records a load with its callers, outwards as far as the file that is being loaded.
sub record {
    my ( $target, $flags, $depth, $stack, $has_own, $after_begin ) = @_;

    # A framework may ask for one class thousands of times; after the first few, only a near caller counts.
    my $most = $count{$target}++ < 8 ? 100 : 4;
    while ( $depth++ < $most and my ( $file, $line, $sub, $is_require ) = ( caller $depth )[ 1, 2, 3, 7 ] ) {
        my $is_begin = substr( $sub, -7 ) eq '::BEGIN';
        last if $is_require || $is_begin && ( $file eq $0 || substr( $file, -3 ) eq '.pm' );
        $file = '(eval)' if ord($file) == ord '(';
        $has_own ||= $file ne '(eval)' && !( exists $is_foreign{$file} ? $is_foreign{$file} : is_foreign($file) );
        $stack .= "\t$file\t$line\t" . ( $sub eq '(eval)' && !$after_begin );
        $after_begin = $is_begin;
    }
    return if !$has_own && $INC{$target} || $count{"$target$stack"}++;
    $pending .= "A\t$target\t$flags$stack\n";
    return $has_own && flush();
}

# Perl's messages and `caller` must name the program's line, so the real operation is compiled as if it stood there.
sub as_if_at {
    ( my $file = $_[1] ) =~ tr/"\n/' /;
    my $package = $_[0] && $_[0] !~ tr/\0-\x7f//c ? $_[0] : 'main';

    # A key is never tainted. A pattern would spoil the match during which perl 5.8 loads its tables.
    return ( keys %{ { qq{package $package;\n#line $_[2] "$file"\n} => 1 } } )[0];
}

# Reached by `goto`, it leaves no `eval` and no frame of ours between the program and a failure.
sub stand_in {
    my $code = shift;

    # Before perl 5.8.9 the overrides catch the CORE:: forms too.
    local ( *CORE::GLOBAL::require, *CORE::GLOBAL::do ) if $] < 5.008009;    ## no critic (RequireInitializationForLocalVars)
    local $@;    ## no critic (RequireInitializationForLocalVars)
    return eval &as_if_at . "sub { $code }" || eval "sub { $code }";    ## no critic (ProhibitStringyEval)
}

# Takes the target, whether its events may wait, and the load's result. Those of a `use` within a module may wait
# for the end of the load that led to it.
sub loaded {
    $pending .= "D\t$_[0]\t$INC{$_[0]}\n";
    extend('trace-module-runtime') if $_[0] eq 'Module/Runtime.pm';
    wrap_version()                 if $_[0] eq 'version.pm';
    flush()                        if !$_[1];
    return $_[2];
}

sub traced_require {

    # Most calls end here, with two pragmas or a dependency that repeats a `use`. Only a bareword arrives read-only.
    my $target = $_[0];
    return CORE::require($target) if $target eq 'strict.pm' || $target eq 'warnings.pm';
    my ( $known, $package, $file, $line ) = ( $INC{$target}, caller );
    my $is_foreign = exists $is_foreign{$file} ? $is_foreign{$file} : is_foreign($file);
    return !0 if $known && $is_foreign && Internals::SvREADONLY( $_[0] ) || $target eq 'PrereqAuditTracer.pm';

    # A version of perl is a number or a v-string.
    if ( !$known && ( $target lt "\t" || !( $target =~ tr/a-uw-zA-Z// ) ) ) {
        return CORE::require( $_[0] ) if $target >= 5 && $target <= $];
        extend('trace-versions');
        goto &require_perl;
    }

    my ( $may_wait, $is_use );
    if ( !Internals::SvREADONLY( $_[0] ) ) {
        record( $target, $known ? 'cl' : 'c' );
    }
    elsif ($is_foreign) {
        $pending .= "A\t$target\t\t$file\t$line\t\n";
        $may_wait = !defined $^S;
    }
    elsif ( $is_use = defined $is_foreign && substr( ( caller 1 )[3], -7 ) eq '::BEGIN' ) {
        $pending .= "A\t$target\t" . ( $known && 'l' ) . "\t$file\t$line\t\n";
        flush() if !( $may_wait = $file ne $0 ) && !$known;
    }
    elsif ( !defined $is_foreign || $count{"$target $file $line"}++ < 4 ) {
        record( $target, $known && 'l' );
    }
    return !0                                            if $known;
    return loaded( $target, 0, load_unwatched($target) ) if $starts_test2{$target};

    # A stand-in is dear. BEGIN catches and rethrows anyway, and a dependency needs only its place in the message.
    if ( $is_foreign || $is_use && $] >= 5.008009 ) {
        my $result = $is_use ? eval as_if_at( $package, $file, $line ) . 'CORE::require $target' : eval { CORE::require $target };    ## no critic (ProhibitStringyEval)
        return loaded( $target, $may_wait, $result ) if defined $result;
        $@ =~ s/\Q${\ __FILE__ }\E[ ]line[ ]\d+/$file line $line/xms if !ref $@;

        # The program's handler has seen it once already.
        local $SIG{__DIE__};    ## no critic (RequireInitializationForLocalVars)
        die $@;
    }
    @_ = ( $target, $may_wait );
    goto &{ stand_in( 'PrereqAuditTracer::loaded(@_, scalar CORE::require($_[0]))', $package, $file, $line ) };
}

# The seventy files behind Test::More make most of a small test's calls, and nothing in them loads for the
# distribution but base.pm. So the override is hidden from the compiler while the others are read.
sub load_unwatched {
    %starts_test2 = ();
    CORE::require base;
    my $override = *{ delete $CORE::GLOBAL::{require} }{CODE};
    my $result   = eval { CORE::require $_[0] };
    *{'CORE::GLOBAL::require'} = $override;
    return $result || die $@;
}

sub traced_do {
    record( "$_[0]", 'cd' );
    goto &{ stand_in( 'CORE::do($_[0])', caller ) };
}

sub wrap_version {
    my $original = \&UNIVERSAL::VERSION;
    return if $original == $version_wrapper;
    return *UNIVERSAL::VERSION = $version_wrapper = sub {
        record_demand( caller, @_ ) if @_ > 1 && !is_foreign( (caller)[1] ) && extend('trace-versions');
        goto &{$original};
    };
}

# What few programs need is compiled when one does.
sub extend {
    return $extended{ $_[0] } ||= do {
        local ( $@, $! );    ## no critic (RequireInitializationForLocalVars)
        my $path = "$home/$_[0].pl";
        ( scalar CORE::do($path), delete $INC{$path} )[0];
    };
}

sub import {
    $home ||= substr delete $INC{'PrereqAuditTracer.pm'}, 0, - length '/PrereqAuditTracer.pm';
    @INC = grep { $_ ne $home } @INC;    ## no critic (RequireLocalizedPunctuationVars)

    # A harness may pass the switch on although PERL5OPT has it too.
    return if $out;
    ( undef, $out, $root, my @trial ) = map { pack 'H*', $_ } @_;
    local $!;    ## no critic (RequireInitializationForLocalVars)
    $cwd = defined &Internals::getcwd ? Internals::getcwd() : readlink '/proc/self/cwd';
    $pending .= "M\t$_\n" for keys %INC;
    %starts_test2 = ( 'Test/More.pm' => 1, 'Test/Builder.pm' => 1, 'Test2/API.pm' => 1 )
      if $] >= 5.026 && !$trial[0] && !-e "$root/lib/Test/Builder.pm";
    extend('trace-module-runtime') if $INC{'Module/Runtime.pm'};
    wrap_version();
    *CORE::GLOBAL::require = @trial && extend('hide-module') ? require_for_trial(@trial) : \&traced_require;
    *CORE::GLOBAL::do      = \&traced_do;
    return;
}

# The first END block to be compiled is the last to run, so a symbol that this creates misleads nobody.
END {
    for my $target ( keys %INC ) {

        # Test2 is a third of all files, and states each version plainly.
        my $version = index( $target, 'Test2/' ) ? ${ join( q{::}, split m{/}xms, substr $target, 0, -3 ) . '::VERSION' } : q{};
        $version = extend('trace-versions') && version_text($version) if ref \$version ne 'SCALAR' || $version && $version lt "\t";
        $pending .= "I\t$target\t$INC{$target}\t$version\n" if $INC{$target};
    }
    flush("E\n") if $out;
}

1;
