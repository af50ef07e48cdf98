package PrereqAuditTracer;

# Part of the tracer, for experiments. It makes one installed file look absent.

BEGIN { ${^WARNING_BITS} = "\0" x 32 }    ## no critic (RequireLocalizedPunctuationVars)

my $hidden;

sub refuse_if_hidden {
    my ( $target, undef, $file, $line ) = @_;
    return if $target ne $hidden;
    $! = 2;    ## no critic (RequireLocalizedPunctuationVars)
    die "Can't locate $hidden in \@INC (\@INC contains: @INC) at $file line $line.\n";
}

sub require_without {
    ($hidden) = @_;
    return sub {
        refuse_if_hidden( $_[0], caller );
        goto &traced_require;
    };
}

1;
