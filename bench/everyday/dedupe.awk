# Whole lines as subscripts.
# input: access.log
!s[$0]++ { print }
