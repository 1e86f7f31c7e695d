# input: access.log
BEGIN { FS = "[][\"]+" }
$3 ~ /^(GET|PUT)/ || $4 ~ /\.png / { kinds[substr($2, 1, 2)]++ }
END { for (day in kinds) print day, kinds[day] }
