# A search that ignores case, in POSIX's way.
# input: access.log
tolower($0) ~ /post/ { n++ }
END { print n }
