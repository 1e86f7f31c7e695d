# input: access.log
{ hosts[$1][$9]++; codes[$9][$6]["bytes"] += $10 }
END {
    for (host in hosts) for (code in hosts[host]) print host, code, hosts[host][code]
    for (code in codes) for (method in codes[code]) printf "%s %s %.0f\n", code, method, codes[code][method]["bytes"]
}
