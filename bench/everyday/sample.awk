# One record in a hundred.
# input: access.log
NR % 100 == 0 { print }
