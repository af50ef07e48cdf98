#!/usr/bin/env perl
# Usage: describe-perl.pl CORELIST [FOLDER...]
# Prints what the audit needs to know about this perl, as tab-separated lines.
# CORELIST is a copy of Module::CoreList to prefer, or empty. The folders supply what perl's own library lacks.

# A relative folder on @INC is the distribution's, and none of its code may run here.
my ( @searched, $core_list );

BEGIN {
    $core_list = shift @ARGV;
    @searched  = grep { !ref } @INC;
    @INC       = grep { m{\A(?:[/\\]|\w:)}xms } @searched, @ARGV;    ## no critic (RequireLocalizedPunctuationVars)
}
use strict;
use warnings;
use Config;

binmode STDOUT;

sub emit {
    my @fields = @_;
    print join( "\t", map { defined $_ ? $_ : q{} } @fields ), "\n";
    return;
}

emit( 'perl', $], $^O, $^X, $Config{make}, $Config{archname}, $Config{dlext} );
emit( 'inc',  @searched );
emit( 'own',  $Config{privlibexp}, $Config{archlibexp} );

# Loading Module::CoreList expands its deltas to a table for each release, which takes most of this program's time.
# So its hash of deltas is tied to ours, and tells it that there are no keys.
my %deltas;
sub TIEHASH  { return bless {}, __PACKAGE__ }
sub STORE    { return $deltas{ $_[1] } = $_[2] }
sub FETCH    { return $deltas{ $_[1] } }
sub EXISTS   { return exists $deltas{ $_[1] } }
sub DELETE   { return delete $deltas{ $_[1] } }
sub CLEAR    { return %deltas = () }
sub FIRSTKEY { return }

no warnings 'once';    ## no critic (ProhibitNoWarnings)
tie %Module::CoreList::delta, __PACKAGE__;

# Perls before 5.8.9 come without it.
exit 0 if !( $core_list && eval { require $core_list } ) && !eval { require Module::CoreList; 1 };

my %changes;    # module => [ "release=version", or "release" where it was removed ]
if ( !%deltas ) {
    $deltas{$_} = { changed => $Module::CoreList::version{$_} } for keys %Module::CoreList::version;
}
for my $release ( keys %deltas ) {
    my $delta = $deltas{$release};
    emit( 'release', $release, $delta->{delta_from} );
    while ( my ( $module, $version ) = each %{ $delta->{changed} || {} } ) {
        push @{ $changes{$module} }, "$release=" . ( defined $version ? $version : q{} );
    }
    push @{ $changes{$_} }, $release for keys %{ $delta->{removed} || {} };
}
emit( 'module', $_, join "\0", @{ $changes{$_} } ) for keys %changes;

for my $release ( grep { /\A5[.]\d\d[02468]0*\z/xms } keys %Module::CoreList::deprecated ) {
    emit( 'deprecated', $release, keys %{ $Module::CoreList::deprecated{$release} || {} } );
}
