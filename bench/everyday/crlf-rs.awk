# An ERE as RS.
# input: access.log
BEGIN { RS = "\r?\n" }
{ n += length($1) }
END { print n }
