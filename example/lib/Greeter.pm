package Greeter;
use strict;
use warnings;
use List::Util qw(uniq);

our $VERSION = '1.00';

sub greet {
    my @names = @_;
    return 'Hello, ' . join( ' and ', uniq @names );
}

1;
