#!/bin/sh
# pawk for nohup and as the system's awk. It notes what Node would change before any script runs; see process/wrapper.ts.
# Every variable has the prefix PAWK_WRAPPER_, so that none of the caller's is overwritten.

# A signal that was ignored on entry cannot be trapped.
PAWK_WRAPPER_IGNORED=
for PAWK_WRAPPER_ITEM in HUP INT QUIT TERM PIPE ALRM USR1 USR2 TSTP TTIN TTOU XCPU XFSZ; do
  PAWK_WRAPPER_HIT=
  trap PAWK_WRAPPER_HIT=1 "$PAWK_WRAPPER_ITEM"
  kill -s "$PAWK_WRAPPER_ITEM" $$
  # One that is blocked is still pending, and this discards it.
  trap '' "$PAWK_WRAPPER_ITEM"
  trap - "$PAWK_WRAPPER_ITEM"
  [ "$PAWK_WRAPPER_HIT" ] || PAWK_WRAPPER_IGNORED="$PAWK_WRAPPER_IGNORED $PAWK_WRAPPER_ITEM"
done

# Node opens /dev/null in place of a closed stream. Opened the wrong way round, it fails as a closed one does.
true 9>&2 || exec 2</dev/null
{ true 9>&1; } 2>/dev/null || exec 1</dev/null
{ true 9<&0; } 2>/dev/null || exec 0>/dev/null

# These are meant for other programs, and would steer Node or stop it.
for PAWK_WRAPPER_ITEM in NODE_OPTIONS NODE_EXTRA_CA_CERTS NODE_USE_SYSTEM_CA NODE_USE_ENV_PROXY NODE_PATH NODE_ICU_DATA \
  NODE_DEBUG NODE_DEBUG_NATIVE NODE_V8_COVERAGE NODE_COMPILE_CACHE NODE_CHANNEL_FD NODE_UNIQUE_ID \
  NODE_PENDING_DEPRECATION NODE_PRESERVE_SYMLINKS_MAIN OPENSSL_CONF; do
  eval "[ \"\${$PAWK_WRAPPER_ITEM+set}\" ] && export PAWK_WRAPPER_HIDES_$PAWK_WRAPPER_ITEM=\"\$$PAWK_WRAPPER_ITEM\""
  unset "$PAWK_WRAPPER_ITEM"
done

# shellcheck disable=SC3045 # POSIX.1-2024 has these options.
PAWK_WRAPPER_FILES=$(ulimit -S -n)
PAWK_WRAPPER_PATH=$0
export PAWK_WRAPPER_IGNORED PAWK_WRAPPER_FILES PAWK_WRAPPER_PATH

PAWK_WRAPPER_ITEM=$0
if [ -L "$0" ]; then PAWK_WRAPPER_ITEM=$(command -p readlink -f -- "$0"); fi
exec node -- "${PAWK_WRAPPER_ITEM%pawk-unix}pawk.cjs" "$@"
