package PrereqAuditTracer;

# Part of the tracer, for programs that demand a module's version, or that write a version as an object or a v-string.

BEGIN { ${^WARNING_BITS} = "\0" x 32 }    ## no critic (RequireLocalizedPunctuationVars)

my %is_recorded;

# From here `no 6` looks like `use 6`, so the source has to tell.
sub is_refusal {
    my ( undef, $file, $line ) = caller 1;
    my ( $depth, $text ) = (1);
    if ( ord($file) == ord '(' ) {
        $text = ( caller $depth )[6] while !$text && caller ++$depth;
    }
    elsif ( open my $source, '<', $file ) {
        local ( $/, $., $! ) = "\n";    ## no critic (RequireLocalizedPunctuationVars)
        $text = (<$source>)[ $line - 1 ];
        close $source;
    }
    return $text =~ /\bno\s+v?\d/xms;
}

# For a version above this perl's.
sub require_perl {
    return !0 if !defined $^S && is_refusal();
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
