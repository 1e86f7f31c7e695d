# Adds up count times price for each region, and lists the regions as they first appear.
!($1 in total) { regions[++count] = $1 }
{ total[$1] += $3 * $4 }
END { for (i = 1; i <= count; i++) printf "%-6s %6.2f\n", regions[i], total[regions[i]] }
