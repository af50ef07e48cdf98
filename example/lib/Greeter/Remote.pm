package Greeter::Remote;
use strict;
use warnings;
use LWP::UserAgent;
use List::Util qw(sample);
use Greeter;

sub send_greeting {
    my ( $servers, @names ) = @_;
    my ($url) = sample 1, @{$servers};
    return LWP::UserAgent->new->post( $url, Content => Greeter::greet(@names) );
}

1;
