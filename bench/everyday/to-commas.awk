# Records are joined anew.
# input: access.log
BEGIN { OFS = "," }
{ $1 = $1 }
1 { print }
