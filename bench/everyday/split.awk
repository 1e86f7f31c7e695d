# split() for each record.
# input: prose.txt
{ n = split($0, a, " "); for (i = 1; i <= n; i++) if (length(a[i]) > 8) c++ }
END { print c }
