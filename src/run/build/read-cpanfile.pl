#!/usr/bin/env perl
# Usage: read-cpanfile.pl SOURCE OUT
# Runs a cpanfile, and writes a line for each declaration: module, range, phase, relationship, feature, line.
package PrereqAuditCpanfile;

use strict;
use warnings;

# Compiled before the variables below, so that the cpanfile sees none of them.
sub evaluate {
    return eval qq{no warnings;\n#line 1 "cpanfile"\n$_[0]\n};    ## no critic (ProhibitStringyEval)
}

our ( $PHASE, $FEATURE ) = ( 'runtime', q{} );
my @rows;

sub declare {
    my ( $relationship, $phase, $module, @rest ) = @_;

    # After the version come options in pairs, such as `git => …`.
    my $range = @rest % 2 ? $rest[0] : 0;
    $range = sprintf 'v%vd', $range if defined $range && $range =~ /[\0-\x08]/xms;
    my @fields = ( $module, $range || 0, $phase, $relationship, $FEATURE, ( caller 1 )[2] );
    tr/\t\n/  / for @fields;
    push @rows, join "\t", @fields;
    return;
}

sub requires           { my @arguments = @_; return declare( 'requires',   $PHASE,      @arguments ) }
sub recommends         { my @arguments = @_; return declare( 'recommends', $PHASE,      @arguments ) }
sub suggests           { my @arguments = @_; return declare( 'suggests',   $PHASE,      @arguments ) }
sub conflicts          { my @arguments = @_; return declare( 'conflicts',  $PHASE,      @arguments ) }
sub configure_requires { my @arguments = @_; return declare( 'requires',   'configure', @arguments ) }
sub build_requires     { my @arguments = @_; return declare( 'requires',   'build',     @arguments ) }
sub test_requires      { my @arguments = @_; return declare( 'requires',   'test',      @arguments ) }
sub author_requires    { my @arguments = @_; return declare( 'requires',   'develop',   @arguments ) }
sub mirror             { return }
sub osname             { die "osname is not supported in a cpanfile\n" }

sub on {
    my ( $phase, $block ) = @_;
    local $PHASE = $phase;
    return $block->();
}

sub feature {
    my ( $name, @rest ) = @_;
    local $FEATURE = $name;
    return $rest[-1]->();
}

my ( $source, $out ) = @ARGV;
open my $input, '<', $source or die "$source: $!\n";
my $code = do { local $/ = undef; <$input> };
close $input or die "$source: $!\n";

evaluate($code);
die $@ if $@;

open my $output, '>', $out or die "$out: $!\n";
print {$output} map { "$_\n" } @rows;
close $output or die "$out: $!\n";
