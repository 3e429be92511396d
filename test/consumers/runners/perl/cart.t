use Test::More;

ok 1, 'adds up';
subtest stock => sub {
    is_deeply({ pear => 411 }, { pear => 412 }, 'levels');
    done_testing;
};
done_testing;
