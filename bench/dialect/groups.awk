# input: access.log
match($0, /\[([0-9]+)\/([A-Za-z]+)\/[0-9]+:([0-9]+)[^"]*"([A-Z]+) ([^ ?]*)/, m) { hits[m[1], m[3], m[4]]++; sum += m[5, "length"] }
END { print sum; for (key in hits) print key, hits[key] }
