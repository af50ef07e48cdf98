package PrereqAuditTracer;

# Part of the tracer, for programs that demand a module's version, or that write a version as an object or a v-string.

BEGIN { ${^WARNING_BITS} = "\0" x 32 }    ## no critic (RequireLocalizedPunctuationVars)

my %is_recorded;

# `no 6` looks like `use 6` from here, and only the first is ever written.
sub require_perl {
    my $target = $_[0];
    return !0 if !defined $^S && ( $target lt "\t" ? sprintf '%d.%03d%03d', unpack 'U*', $target : $target ) == 6;
    goto &{ stand_in( 'CORE::require($_[0])', caller ) };
}

sub record_demand {
    my ( undef, $file, $line, $package, $version ) = @_;
    return if ref $package || ord($file) == ord('(') || $is_recorded{"$package $file $line"}++;
    return flush( "V\t$package\t" . version_text($version) . "\t$file\t$line\n" );
}

# An object of another class than version's might run the program's code if it were made a string.
sub version_text {
    my ($version) = @_;
    return index( ref $version, 'version' ) ? q{} : "$version" if ref $version;
    return ref \$version eq 'VSTRING' || $version && $version lt "\t" ? sprintf 'v%vd', $version : $version;
}

1;
