# A field is emptied.
# input: access.log
{ $1 = ""; print }
