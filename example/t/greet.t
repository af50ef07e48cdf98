use strict;
use warnings;
use Test::More;
use Greeter;

is Greeter::greet(qw(world world)), 'Hello, world', 'each name once';

done_testing;
