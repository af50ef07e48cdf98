package PrereqAuditTracer;

# Part of the tracer. Module::Runtime calls CORE::require, which no override sees, so its sub is replaced
# before anyone imports it.

BEGIN { ${^WARNING_BITS} = "\0" x 32 }    ## no critic (RequireLocalizedPunctuationVars)

my $original = \&Module::Runtime::require_module;
*Module::Runtime::require_module = sub ($) {
    my $target = ref $_[0] ? q{} : join( q{/}, split /::/xms, $_[0] ) . '.pm';
    record( $target, $INC{$target} ? 'cl' : 'c' );
    alter( $target, 1, caller ) if defined &alter;
    goto &{$original}           if $INC{$target};
    return loaded( $target, 0, scalar &{$original} );
};

1;
