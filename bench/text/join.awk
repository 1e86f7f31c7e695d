# input: table.csv
BEGIN { FS = ","; while ((getline row < ARGV[1]) > 0) { split(row, cell); price[cell[2]] = cell[5] } }
$3 in price && $4 > 400 { print $1, $3, price[$3] }
