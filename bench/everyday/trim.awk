# sub() on a parameter.
# input: table.csv
function trim(s) { sub(/^[ \t]+/, "", s); sub(/[ \t]+$/, "", s); return s }
BEGIN { FS = "," }
{ for (i = 1; i <= NF; i++) n += length(trim($i)) }
END { print n }
