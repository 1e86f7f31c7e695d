BEGIN {
    for (i = 2; i <= 3000000; i++)
        if (!(i in composite)) { primes++; for (j = i * i; j <= 3000000; j += i) composite[j] = 1 }
    print primes
}
