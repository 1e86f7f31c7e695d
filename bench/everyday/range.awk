# A range of records.
# input: access.log
/POST/, /404/ { print }
