# A file is read in BEGIN.
# input: access.log
BEGIN { while ((getline l < ARGV[1]) > 0) n += length(l); print n }
