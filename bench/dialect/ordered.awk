# input: access.log
{ bytes[$7] += $10 }
END { PROCINFO["sorted_in"] = "@val_num_desc"; for (path in bytes) print bytes[path], path }
