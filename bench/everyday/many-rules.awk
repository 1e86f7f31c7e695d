# Seven EREs.
# input: access.log
/alpha/ { a++ }
/css/ { b++ }
/png/ { c++ }
/ 404 / { d++ }
/ 500 / { e++ }
/PUT/ { f++ }
/[Mm]ozilla/ { g++ }
END { print a, b, c, d, e, f, g }
