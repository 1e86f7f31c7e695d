# A search for plain text.
# input: access.log
index($0, "POST") { n++ }
END { print n }
