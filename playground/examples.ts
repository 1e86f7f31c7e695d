import type { State } from "./state.ts";

const SALES = "north apples 3 1.50\nsouth pears 7 0.80\nnorth plums 4 2.25\neast apples 2 1.25\n";

export const EXAMPLES: Readonly<Record<string, State>> = {
  "Totals by key": {
    program: String.raw`# The takings of each region.
NF == 4 { total[$1] += $3 * $4 }

END {
    for (region in total)
        printf "%-6s %6.2f\n", region, total[region]
}
`,
    input: SALES,
  },
  "CSV with a header": {
    program: `BEGIN { print "item", "value" }
$COLUMN["count"] > 10 {
    print $COLUMN["item"], $COLUMN["count"] * $COLUMN["price"]
}
`,
    input: 'item,count,price\n"apples, red",12,1.50\npears,7,0.80\n"the ""best"" plums",30,2.25\n',
    csv: true,
    header: true,
    csvOutput: true,
  },
  "Word frequency": {
    program: String.raw`# In gawk's dialect. Switch --posix on to see what is not portable.
BEGIN { FPAT = "[[:alpha:]]+" }
{
    for (i = 1; i <= NF; i++)
        count[tolower($i)]++
}
END {
    PROCINFO["sorted_in"] = "@val_num_desc"
    for (word in count)
        printf "%3d %s\n", count[word], word
}
`,
    input: "The café by the river opens late.\nThe river is slow, and the café is slower.\n",
  },
  "A range of lines": {
    program: String.raw`# From one heading up to the next blank line.
/^\[server\]/, /^$/ {
    if (split($0, pair, / *= */) == 2)
        print pair[1] ": " pair[2]
}
`,
    input: "[client]\nretries = 3\n\n[server]\nhost = example.org\nport = 8080\n\n[log]\nlevel = warn\n",
  },
  "Find the mistakes": {
    program: `$1 = "north" { total += $3 * $4 }

END { print "north took", totl, "of", total }
`,
    input: SALES,
  },
  "How awk groups": {
    program: `# Open Grouping or Tree to see why.
BEGIN {
    print -2 ^ 2
    print 1 " " -1
    print 2 ^ 3 ^ 2
    print 1 + 2 3 + 4
}
`,
    input: "",
  },
};
