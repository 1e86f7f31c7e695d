# input: prose.txt
# Many tiny arrays that are sorted, and a subarray with its own keys for each group.
# not for mawk: it is in gawk's dialect.
function signature(word,    letters, n, i, s) {
    n = split(word, letters, ""); asort(letters)
    for (i = 1; i <= n; i++) s = s letters[i]
    return s
}
NR > 200000 { exit }
/^[ -~]+$/ { groups[signature($1 $2)][NR] = $1 }
END { print length(groups) }
