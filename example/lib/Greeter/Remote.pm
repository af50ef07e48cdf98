package Greeter::Remote;
use strict;
use warnings;
use HTTP::Tiny;
use Greeter;

sub send_greeting {
    my ( $url, @names ) = @_;
    return HTTP::Tiny->new->request( POST => $url, { content => Greeter::greet(@names) } );
}

1;
