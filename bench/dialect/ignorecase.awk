# input: access.log
BEGIN { IGNORECASE = 1 }
/\.PNG http/ { images++ }
$6 == "\"post" { posts++ }
index($7, "?ID=") { queries++ }
END { print images, posts, queries }
