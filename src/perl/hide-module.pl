package PrereqAuditTracer;

# Part of the tracer, for experiments. It makes installed files look absent.

BEGIN { ${^WARNING_BITS} = "\0" x 32 }    ## no critic (RequireLocalizedPunctuationVars)

my %is_hidden;

sub refuse_if_hidden {
    my ( $target, undef, $file, $line ) = @_;
    return if !$is_hidden{$target};
    $! = 2;    ## no critic (RequireLocalizedPunctuationVars)
    die "Can't locate $target in \@INC (\@INC contains: @INC) at $file line $line.\n";
}

sub require_without {
    %is_hidden = map { $_ => 1 } split q{ }, shift;
    return sub {
        refuse_if_hidden( $_[0], caller );
        goto &traced_require;
    };
}

1;
