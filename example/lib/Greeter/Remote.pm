package Greeter::Remote;
use strict;
use warnings;
use URI;
use List::Util qw(sample);
use Greeter;

sub address_for {
    my ( $servers, @names ) = @_;
    my ($server) = sample 1, @{$servers};
    return URI->new( "$server/" . Greeter::greet(@names) );
}

1;
