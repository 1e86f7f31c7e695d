# An ERE as FS.
# input: table.csv
BEGIN { FS = " *, *" }
{ n += $4 }
END { print n }
