# A function that splits into a local array.
# input: access.log
function f(s,   t, n, i, r) { n = split(s, t, "/"); for (i = n; i; i--) r = r t[i]; return r }
{ x += length(f($7)) }
END { print x }
