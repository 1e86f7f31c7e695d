# Every record as it is.
# input: access.log
1 { print }
