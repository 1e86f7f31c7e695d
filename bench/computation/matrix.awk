BEGIN {
    n = 130
    for (i = 0; i < n; i++) for (j = 0; j < n; j++) { a[i, j] = (i * j) % 7; b[i, j] = (i + j) % 5 }
    for (i = 0; i < n; i++) for (j = 0; j < n; j++) for (k = 0; k < n; k++) c[i, j] += a[i, k] * b[k, j]
    for (i = 0; i < n; i++) trace += c[i, i]
    print trace
}
