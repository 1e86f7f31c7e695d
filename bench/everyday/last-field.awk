# Every record is split in full.
# input: access.log
{ print $NF }
