#!/usr/bin/env perl
# Usage: ask-module.pl MODULE QUESTIONS OUT
# Each line of QUESTIONS has a kind, a name, the import list and the modules to load beside MODULE, with tabs between.
# For each it writes `1` if the module has the name, `0` if it surely lacks it, and `?` otherwise.
package PrereqAuditAsk;

use strict;
use warnings;

my ( $module, $questions, $out ) = @ARGV;

sub load {
    my ($name) = @_;
    ( my $file = "$name.pm" ) =~ s{::}{/}gxms;
    return eval { require $file; 1 };
}

sub imports {
    my ( $name, $list ) = @_;

    # Any other `import` may do anything with its words.
    my $exports = do {
        no strict 'refs';    ## no critic (ProhibitNoStrict)
        exists ${"${module}::"}{EXPORT_OK} || exists ${"${module}::"}{EXPORT};
    };
    my $import = $module->can('import');
    require B;
    return q{?} if !$import || !( $exports || B::svref_2object($import)->STASH->NAME =~ /Exporter/xms );

    my $said = q{};
    local $SIG{__WARN__} = sub { $said .= shift };
    return 1 if eval { $module->import( split q{ }, $list ); 1 };
    $said .= $@;
    return $said =~ /"&?\Q$name\E"[ ]is[ ]not[ ]exported|(?:not[ ]find[ ]sub[ ]'|Unimplemented:[ ]\w+::)\Q$name\E\b/xms ? 0 : q{?};
}

sub has {
    my ( $kind, $name ) = @_;
    return 1 if $module->can('AUTOLOAD');
    return $module->can($name) if $kind eq 'method';
    return exists &{"${module}::$name"};
}

sub answer {
    my ( $kind, $name, $list, $beside ) = @_;
    return imports( $name, $list ) if $kind eq 'import';
    return 1                       if has( $kind, $name );
    my @unloadable = grep { !load($_) } split q{ }, $beside;
    return has( $kind, $name ) ? 1 : @unloadable ? q{?} : 0;
}

open my $input, '<', $questions or die "$questions: $!\n";
my @lines = <$input>;
close $input or die "$questions: $!\n";
chomp @lines;

my $is_loaded = load($module);
my @answers   = map { $is_loaded ? answer( split /\t/xms, $_, -1 ) : q{?} } @lines;    ## no critic (ProhibitMagicNumbers)

open my $output, '>', $out or die "$out: $!\n";
print {$output} @answers;
close $output or die "$out: $!\n";
