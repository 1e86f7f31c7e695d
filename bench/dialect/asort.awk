# input: table.csv
BEGIN { FS = "," }
{ prices[NR] = $5; names[NR] = $2 $3 }
END { asort(prices); asort(names); for (i = 1; i <= NR; i += 100) print prices[i], names[i] }
