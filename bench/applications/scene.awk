# Arrays of arrays, three deep, with constant and numeric subscripts.
# not for mawk: it is in gawk's dialect.
BEGIN {
    for (v = 1; v <= 500; v++) { mesh["points"][v]["x"] = v; mesh["points"][v]["y"] = v % 7 }
    for (frame = 0; frame < 8000; frame++)
        for (v = 1; v <= 500; v++) {
            seen[v]["x"] = mesh["points"][v]["x"] * 0.5 - mesh["points"][v]["y"]
            sum += seen[v]["x"]
        }
    print sum
}
