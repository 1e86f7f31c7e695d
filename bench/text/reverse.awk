# input: prose.txt
{ line = ""; for (i = NF; i > 0; i--) line = line " " $i; print line }
