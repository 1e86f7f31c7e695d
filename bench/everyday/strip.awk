# gsub() on a variable.
# input: prose.txt
{ s = $0; gsub(/[aeiou]/, "", s); n += length(s) }
END { print n }
