;; The routines that --text and --csv use. readRow is the fast path of the rules in csv/quoting.ts.

;; Turns each CRLF into a newline, and each other carriage return into $lone. Returns the new end.
(func (export "plainLineEnds") (param $base i32) (param $at i32) (param $end i32) (param $lone i32) (result i32)
  (local $to i32) (local $text v128) (local $clear i32) (local $byte i32)
  (local.set $to (local.tee $at (i32.add (local.get $base) (local.get $at))))
  (local.set $end (i32.add (local.get $base) (local.get $end)))
  (loop $bytes
    ;; Sixteen bytes can move at once unless that would overwrite some that are yet to be read.
    (if (i32.and
          (i32.lt_u (i32.add (local.get $at) (i32.const 16)) (local.get $end))
          (i32.ge_u (i32.sub (local.get $at) (local.get $to)) (i32.const 16)))
      (then
        (v128.store (local.get $to) (local.tee $text (v128.load (local.get $at))))
        (local.set $clear
          (i32.ctz
            (i32.or (i8x16.bitmask (i8x16.eq (local.get $text) (i8x16.splat (i32.const 13)))) (i32.const 0x10000))))
        (if (i32.eq (local.get $clear) (i32.const 16))
          (then
            (local.set $at (i32.add (local.get $at) (i32.const 16)))
            (local.set $to (i32.add (local.get $to) (i32.const 16)))
            (br $bytes)))
        (local.set $at (i32.add (local.get $at) (local.get $clear)))
        (local.set $to (i32.add (local.get $to) (local.get $clear)))))
    (if (i32.ge_u (local.get $at) (local.get $end)) (then (return (i32.sub (local.get $to) (local.get $base)))))
    (local.set $byte (i32.load8_u (local.get $at)))
    (local.set $at (i32.add (local.get $at) (i32.const 1)))
    (if (i32.eq (local.get $byte) (i32.const 13))
      (then
        (br_if $bytes
          (i32.and (i32.lt_u (local.get $at) (local.get $end)) (i32.eq (i32.load8_u (local.get $at)) (i32.const 10))))
        (local.set $byte (local.get $lone))))
    (i32.store8 (local.get $to) (local.get $byte))
    (local.set $to (i32.add (local.get $to) (i32.const 1)))
    (br $bytes))
  (unreachable))

;; Reads a row of CSV, 64 bytes at a time. A running XOR over the quotes marks the bytes that lie inside them.
;; Without $out it returns where the row ends, plus 20 bits up the number of newlines in it. With $out the row ends at
;; $end: it notes the fields, less their quotes, and returns their number. It is negative for what only the plain path
;; can do: a fault in the quoting, a row with no end yet, and with $out a doubled quote.
(func (export "readRow")
  (param $base i32) (param $at i32) (param $end i32) (param $out i32) (param $byte i32) (result i32)
  (local $v0 v128) (local $v1 v128) (local $v2 v128) (local $v3 v128)
  (local $quote v128) (local $separator v128) (local $newline v128)
  (local $quotes i64) (local $inside i64) (local $newlines i64) (local $stop i64) (local $ends i64) (local $within i64)
  (local $afterClosing i64) (local $wasInside i64) (local $wasClosing i64) (local $wasEnd i64)
  (local $carry i64) (local $doubled i64) (local $count i32) (local $from i32) (local $to i32) (local $quoted i32)
  (local.set $quote (i8x16.splat (i32.const 34)))
  (local.set $newline (i8x16.splat (i32.const 10)))
  (local.set $separator (i8x16.splat (local.get $byte)))
  (local.set $wasEnd (i64.const 1))
  (local.set $from (local.get $at))
  (loop $blocks
    (local.set $v0 (v128.load offset=0 (i32.add (local.get $base) (local.get $at))))
    (local.set $v1 (v128.load offset=16 (i32.add (local.get $base) (local.get $at))))
    (local.set $v2 (v128.load offset=32 (i32.add (local.get $base) (local.get $at))))
    (local.set $v3 (v128.load offset=48 (i32.add (local.get $base) (local.get $at))))
    ;; $stop is the bit of $end, if that is in this block, and $within has the bits below it.
    (local.set $stop
      (i64.shl
        (i64.extend_i32_u (i32.lt_s (i32.sub (local.get $end) (local.get $at)) (i32.const 64)))
        (i64.extend_i32_u (i32.sub (local.get $end) (local.get $at)))))
    (local.set $within (i64.sub (local.get $stop) (i64.const 1)))
    (local.set $quotes
      (i64.or
        (i64.extend_i32_u
          (i32.or
            (i8x16.bitmask (i8x16.eq (local.get $v0) (local.get $quote)))
            (i32.shl (i8x16.bitmask (i8x16.eq (local.get $v1) (local.get $quote))) (i32.const 16))))
        (i64.shl
          (i64.extend_i32_u
            (i32.or
              (i8x16.bitmask (i8x16.eq (local.get $v2) (local.get $quote)))
              (i32.shl (i8x16.bitmask (i8x16.eq (local.get $v3) (local.get $quote))) (i32.const 16))))
          (i64.const 32))))
    (local.set $quotes (i64.and (local.get $quotes) (local.get $within)))
    (local.set $inside (i64.xor (local.get $quotes) (i64.shl (local.get $quotes) (i64.const 1))))
    (local.set $inside (i64.xor (local.get $inside) (i64.shl (local.get $inside) (i64.const 2))))
    (local.set $inside (i64.xor (local.get $inside) (i64.shl (local.get $inside) (i64.const 4))))
    (local.set $inside (i64.xor (local.get $inside) (i64.shl (local.get $inside) (i64.const 8))))
    (local.set $inside (i64.xor (local.get $inside) (i64.shl (local.get $inside) (i64.const 16))))
    (local.set $inside (i64.xor (local.get $inside) (i64.shl (local.get $inside) (i64.const 32))))
    (local.set $inside (i64.xor (local.get $inside) (local.get $wasInside)))
    (if (i32.eqz (local.get $out))
      (then
        (local.set $newlines
          (i64.or
            (i64.extend_i32_u
              (i32.or
                (i8x16.bitmask (i8x16.eq (local.get $v0) (local.get $newline)))
                (i32.shl (i8x16.bitmask (i8x16.eq (local.get $v1) (local.get $newline))) (i32.const 16))))
            (i64.shl
              (i64.extend_i32_u
                (i32.or
                  (i8x16.bitmask (i8x16.eq (local.get $v2) (local.get $newline)))
                  (i32.shl (i8x16.bitmask (i8x16.eq (local.get $v3) (local.get $newline))) (i32.const 16))))
              (i64.const 32))))
        (local.set $ends
          (i64.and (i64.and (local.get $newlines) (local.get $within)) (i64.xor (local.get $inside) (i64.const -1))))
        (if (i32.and (i64.eqz (local.get $ends)) (i64.ne (local.get $stop) (i64.const 0)))
          (then (return (i32.const -1))))
        (local.set $stop (i64.and (local.get $ends) (i64.sub (i64.const 0) (local.get $ends))))
        (local.set $within (i64.sub (local.get $stop) (i64.const 1)))
        (local.set $quotes (i64.and (local.get $quotes) (local.get $within)))
        (local.set $count
          (i32.add
            (local.get $count) (i32.wrap_i64 (i64.popcnt (i64.and (local.get $newlines) (local.get $within))))))))
    (local.set $ends
      (i64.or
        (i64.extend_i32_u
          (i32.or
            (i8x16.bitmask (i8x16.eq (local.get $v0) (local.get $separator)))
            (i32.shl (i8x16.bitmask (i8x16.eq (local.get $v1) (local.get $separator))) (i32.const 16))))
        (i64.shl
          (i64.extend_i32_u
            (i32.or
              (i8x16.bitmask (i8x16.eq (local.get $v2) (local.get $separator)))
              (i32.shl (i8x16.bitmask (i8x16.eq (local.get $v3) (local.get $separator))) (i32.const 16))))
          (i64.const 32))))
    (local.set $ends
      (i64.or
        (local.get $stop)
        (i64.and (i64.and (local.get $ends) (local.get $within)) (i64.xor (local.get $inside) (i64.const -1)))))
    (local.set $afterClosing (i64.and (local.get $quotes) (i64.xor (local.get $inside) (i64.const -1))))
    (local.set $carry (i64.shr_u (local.get $afterClosing) (i64.const 63)))
    (local.set $afterClosing (i64.or (i64.shl (local.get $afterClosing) (i64.const 1)) (local.get $wasClosing)))
    (local.set $wasClosing (local.get $carry))
    ;; The second half of a doubled quote follows a closing one. It is in order only while looking for the end.
    (local.set $doubled
      (select (i64.const 0) (i64.and (local.get $afterClosing) (local.get $quotes)) (local.get $out)))
    ;; Any other quote opens at the start of a field, and closes at its end.
    (if (i64.ne
          (i64.const 0)
          (i64.or
            (i64.and (local.get $stop) (local.get $inside))
            (i64.and
              (i64.xor (local.get $doubled) (i64.const -1))
              (i64.or
                (i64.and (local.get $afterClosing) (i64.xor (local.get $ends) (i64.const -1)))
                (i64.and
                  (i64.and (local.get $quotes) (local.get $inside))
                  (i64.xor (i64.or (i64.shl (local.get $ends) (i64.const 1)) (local.get $wasEnd)) (i64.const -1)))))))
      (then (return (i32.const -1))))
    (local.set $wasEnd (i64.shr_u (local.get $ends) (i64.const 63)))
    (local.set $wasInside (i64.shr_s (local.get $inside) (i64.const 63)))
    (block $done
      (br_if $done (i32.eqz (local.get $out)))
      (loop $fields
        (br_if $done (i64.eqz (local.get $ends)))
        (local.set $to (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $ends)))))
        (local.set $quoted
          (i32.and
            (i32.lt_s (local.get $from) (local.get $to))
            (i32.eq (i32.load8_u (i32.add (local.get $base) (local.get $from))) (i32.const 34))))
        (i32.store (local.get $out) (i32.add (local.get $from) (local.get $quoted)))
        (i32.store offset=4 (local.get $out) (i32.sub (local.get $to) (local.get $quoted)))
        (local.set $from (i32.add (local.get $to) (i32.const 1)))
        (local.set $out (i32.add (local.get $out) (i32.const 8)))
        (local.set $count (i32.add (local.get $count) (i32.const 1)))
        (local.set $ends (i64.and (local.get $ends) (i64.sub (local.get $ends) (i64.const 1))))
        (br $fields)))
    (if (i64.eqz (local.get $stop))
      (then (local.set $at (i32.add (local.get $at) (i32.const 64))) (br $blocks))))
  (select
    (local.get $count)
    (i32.or
      (i32.shl (select (local.get $count) (i32.const -1) (i32.lt_u (local.get $count) (i32.const 1024))) (i32.const 20))
      (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $stop)))))
    (local.get $out)))
