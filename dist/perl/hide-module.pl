package PrereqAuditTracer;

# Part of the tracer, for experiments. It makes installed files look absent, or an absent one look loaded.

BEGIN { ${^WARNING_BITS} = "\0" x 32 }    ## no critic (RequireLocalizedPunctuationVars)

my %is_hidden;

sub refuse_if_hidden {
    my ( $target, undef, $file, $line ) = @_;
    return if !$is_hidden{$target};
    $! = 2;    ## no critic (RequireLocalizedPunctuationVars)
    die "Can't locate $target in \@INC (\@INC contains: @INC) at $file line $line.\n";
}

sub require_for_experiment {
    my ( $hidden, $supplied ) = @_;
    %is_hidden = map { $_ => 1 } split q{ }, $hidden;
    $INC{$supplied} ||= $supplied if $supplied;
    return sub {
        refuse_if_hidden( $_[0], caller );
        goto &traced_require;
    };
}

1;
