package Greeter;
use strict;
use warnings;
use JSON::PP qw(encode_json);
use List::Util qw(uniq);

our $VERSION = '1.00';

sub greet {
    my @names = @_;
    return encode_json( { hello => [ uniq @names ] } );
}

1;
