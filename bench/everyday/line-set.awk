# A small array for each record.
# input: prose.txt
{ delete a; for (i = 1; i <= NF; i++) a[$i]; for (k in a) n++ }
END { print n }
