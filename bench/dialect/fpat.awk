# input: quoted.csv
BEGIN { FPAT = "([^,]*)|(\"[^\"]*\")" }
{ count += $4; print $2, $6 }
END { print count }
