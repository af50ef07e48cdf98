package PrereqAuditTracer;

# Part of the tracer, for trials. It makes installed files look absent, or an absent one look installed.

BEGIN { ${^WARNING_BITS} = "\0" x 32 }    ## no critic (RequireLocalizedPunctuationVars)

my ( %is_hidden, $supplied, %times_noted );

# Unlike any other load, this one is recorded with all its callers.
sub note_ask {
    my ( $target, $is_computed ) = @_;
    return if $times_noted{$target}++ > 20;
    my ( $depth, $stack ) = ( 2, q{} );
    while ( my ( $file, $line, $is_require ) = ( caller $depth++ )[ 1, 2, 7 ] ) {
        $stack .= "\t$file\t$line\t" . !!$is_require;
    }
    return flush( "H\t$target\t" . ( $is_computed ? 'c' : q{} ) . "$stack\n" );
}

# It is of every class and version, and each of its methods gives an object of its kind.
sub define_stand_in {
    my $package = join q{::}, split m{/}xms, substr $supplied, 0, -3;
    return if defined &{"${package}::new"};
    *{"${package}::$_"} = sub { return bless {}, $package } for qw(new AUTOLOAD);
    *{"${package}::$_"} = sub { return 9999 } for qw(isa DOES VERSION DESTROY);
    return;
}

sub alter {
    my ( $target, $is_computed, undef, $file, $line ) = @_;
    return if !$is_hidden{$target} && $target ne $supplied;
    note_ask( $target, $is_computed || ord($file) == ord '(' );
    return define_stand_in() if $target eq $supplied;
    $! = 2;    ## no critic (RequireLocalizedPunctuationVars)
    die "Can't locate $target in \@INC (\@INC contains: @INC) at $file line $line.\n";
}

# Each line of $swaps is a library folder and, after a tab, its copy without the hidden files.
sub require_for_trial {
    ( my $hidden, $supplied, my $swaps ) = @_;
    my %copy_of = split /[\t\n]/xms, $swaps;
    @INC       = map { $copy_of{$_} || $_ } @INC;    ## no critic (RequireLocalizedPunctuationVars)
    %is_hidden = map { $_ => 1 } split q{ }, $hidden;
    $INC{$supplied} ||= $supplied if $supplied;
    return sub {
        alter( $_[0], !Internals::SvREADONLY( $_[0] ), caller );
        goto &traced_require;
    };
}

1;
