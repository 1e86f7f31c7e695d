;; The routines for a set of bytes, which comes as src/regex/byte-set.ts packs it: $a to $d make a table that has, for
;; the low four bits of a byte, a bit for each value of its high four. $flip is 0xffff if the table lists the members,
;; and 0 if it lists the other bytes.

;; The first position that holds a member, or $end.
(func (export "findMember")
  (param $base i32) (param $at i32) (param $end i32)
  (param $a i32) (param $b i32) (param $c i32) (param $d i32) (param $flip i32) (result i32)
  (local $set v128) (local $bits v128) (local $nibble v128) (local $text v128) (local $others v128)
  (local $hits i32)
  (local.set $set
    (i32x4.replace_lane 3
      (i32x4.replace_lane 2 (i32x4.replace_lane 1 (i32x4.splat (local.get $a)) (local.get $b)) (local.get $c))
      (local.get $d)))
  (local.set $bits (v128.const i8x16 1 2 4 8 16 32 64 128 0 0 0 0 0 0 0 0))
  (local.set $nibble (i8x16.splat (i32.const 15)))
  (loop $blocks
    (if (i32.ge_s (local.get $at) (local.get $end)) (then (return (local.get $end))))
    (local.set $text (v128.load (i32.add (local.get $base) (local.get $at))))
    (local.set $others
      (i8x16.eq
        (v128.const i64x2 0 0)
        (v128.and
          (i8x16.swizzle (local.get $set) (v128.and (local.get $text) (local.get $nibble)))
          (i8x16.swizzle
            (local.get $bits) (v128.and (i16x8.shr_u (local.get $text) (i32.const 4)) (local.get $nibble))))))
    (local.set $hits (i32.xor (i8x16.bitmask (local.get $others)) (local.get $flip)))
    (if (i32.eqz (local.get $hits))
      (then (local.set $at (i32.add (local.get $at) (i32.const 16))) (br $blocks))))
  (local.set $at (i32.add (local.get $at) (i32.ctz (local.get $hits))))
  (select (local.get $at) (local.get $end) (i32.lt_s (local.get $at) (local.get $end))))

;; The first position that holds a member and has one of a second set $gap bytes on, or $end.
(func (export "findPair")
  (param $base i32) (param $at i32) (param $end i32) (param $gap i32)
  (param $a i32) (param $b i32) (param $c i32) (param $d i32) (param $flip i32)
  (param $e i32) (param $f i32) (param $g i32) (param $h i32) (param $secondFlip i32) (result i32)
  (local $set v128) (local $secondSet v128) (local $bits v128) (local $nibble v128) (local $text v128) (local $later v128)
  (local $hits i32)
  (local.set $set
    (i32x4.replace_lane 3
      (i32x4.replace_lane 2 (i32x4.replace_lane 1 (i32x4.splat (local.get $a)) (local.get $b)) (local.get $c))
      (local.get $d)))
  (local.set $secondSet
    (i32x4.replace_lane 3
      (i32x4.replace_lane 2 (i32x4.replace_lane 1 (i32x4.splat (local.get $e)) (local.get $f)) (local.get $g))
      (local.get $h)))
  (local.set $bits (v128.const i8x16 1 2 4 8 16 32 64 128 0 0 0 0 0 0 0 0))
  (local.set $nibble (i8x16.splat (i32.const 15)))
  (loop $blocks
    (if (i32.ge_s (local.get $at) (local.get $end)) (then (return (local.get $end))))
    (local.set $text (v128.load (i32.add (local.get $base) (local.get $at))))
    (local.set $later (v128.load (i32.add (i32.add (local.get $base) (local.get $at)) (local.get $gap))))
    (local.set $hits
      (i32.and
        (i32.xor
          (local.get $flip)
          (i8x16.bitmask
            (i8x16.eq
              (v128.const i64x2 0 0)
              (v128.and
                (i8x16.swizzle (local.get $set) (v128.and (local.get $text) (local.get $nibble)))
                (i8x16.swizzle
                  (local.get $bits) (v128.and (i16x8.shr_u (local.get $text) (i32.const 4)) (local.get $nibble)))))))
        (i32.xor
          (local.get $secondFlip)
          (i8x16.bitmask
            (i8x16.eq
              (v128.const i64x2 0 0)
              (v128.and
                (i8x16.swizzle (local.get $secondSet) (v128.and (local.get $later) (local.get $nibble)))
                (i8x16.swizzle
                  (local.get $bits) (v128.and (i16x8.shr_u (local.get $later) (i32.const 4)) (local.get $nibble)))))))))
    (if (i32.eqz (local.get $hits))
      (then (local.set $at (i32.add (local.get $at) (i32.const 16))) (br $blocks))))
  (local.set $at (i32.add (local.get $at) (i32.ctz (local.get $hits))))
  (select (local.get $at) (local.get $end) (i32.lt_s (local.get $at) (local.get $end))))

;; As splitAtByte, for the fields that each member separates, or with a $run of 0xffff each run of members.
(func (export "splitAtMembers")
  (param $base i32) (param $at i32) (param $end i32) (param $out i32) (param $wanted i32) (param $run i32)
  (param $a i32) (param $b i32) (param $c i32) (param $d i32) (param $flip i32) (result i32)
  (local $set v128) (local $bits v128) (local $nibble v128) (local $text v128) (local $others v128)
  (local $valid i32) (local $hits i32) (local $after i32) (local $edges i32) (local $started i32) (local $ended i32)
  (local.set $set
    (i32x4.replace_lane 3
      (i32x4.replace_lane 2 (i32x4.replace_lane 1 (i32x4.splat (local.get $a)) (local.get $b)) (local.get $c))
      (local.get $d)))
  (local.set $bits (v128.const i8x16 1 2 4 8 16 32 64 128 0 0 0 0 0 0 0 0))
  (local.set $nibble (i8x16.splat (i32.const 15)))
  (i32.store (local.get $out) (local.get $at))
  (loop $blocks
    (local.set $text (v128.load (i32.add (local.get $base) (local.get $at))))
    (local.set $others
      (i8x16.eq
        (v128.const i64x2 0 0)
        (v128.and
          (i8x16.swizzle (local.get $set) (v128.and (local.get $text) (local.get $nibble)))
          (i8x16.swizzle
            (local.get $bits) (v128.and (i16x8.shr_u (local.get $text) (i32.const 4)) (local.get $nibble))))))
    (local.set $valid (i32.const 0xffff))
    (if (i32.lt_s (i32.sub (local.get $end) (local.get $at)) (i32.const 16))
      (then
        (local.set $valid (i32.sub (i32.shl (i32.const 1) (i32.sub (local.get $end) (local.get $at))) (i32.const 1)))))
    (local.set $hits (i32.and (i32.xor (i8x16.bitmask (local.get $others)) (local.get $flip)) (local.get $valid)))
    ;; The places after a member, with that after the last of the block before.
    (local.set $after (i32.or (i32.shl (local.get $hits) (i32.const 1)) (i32.shr_u (local.get $after) (i32.const 16))))
    (local.set $edges
      (i32.and (local.get $hits) (i32.xor (i32.and (local.get $after) (local.get $run)) (i32.const 0xffff))))
    (loop $ends
      (if (local.get $edges)
        (then
          (i32.store offset=4
            (i32.add (local.get $out) (local.get $ended)) (i32.add (local.get $at) (i32.ctz (local.get $edges))))
          (local.set $ended (i32.add (local.get $ended) (i32.const 8)))
          (local.set $edges (i32.and (local.get $edges) (i32.sub (local.get $edges) (i32.const 1))))
          (br $ends))))
    (local.set $edges
      (i32.and
        (i32.and (local.get $after) (i32.const 0xffff))
        (i32.xor (i32.and (local.get $hits) (local.get $run)) (i32.const 0xffff))))
    (loop $starts
      (if (local.get $edges)
        (then
          (local.set $started (i32.add (local.get $started) (i32.const 8)))
          (i32.store
            (i32.add (local.get $out) (local.get $started)) (i32.add (local.get $at) (i32.ctz (local.get $edges))))
          (local.set $edges (i32.and (local.get $edges) (i32.sub (local.get $edges) (i32.const 1))))
          (br $starts))))
    (if (i32.ge_u (i32.shr_u (local.get $ended) (i32.const 3)) (local.get $wanted))
      (then (return (i32.shr_u (local.get $ended) (i32.const 3)))))
    (br_if $blocks (i32.le_s (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
  (i32.store offset=4 (i32.add (local.get $out) (local.get $ended)) (local.get $end))
  (i32.add (i32.shr_u (local.get $ended) (i32.const 3)) (i32.const 1)))

;; The first 2,048 bytes of the memory list, for each value of a byte, the places of its bits that are set.
(start $listBits)
(func $listBits (local $byte i32) (local $left i32) (local $to i32)
  (loop $bytes
    (local.set $left (local.get $byte))
    (local.set $to (i32.shl (local.get $byte) (i32.const 3)))
    (loop $bits
      (i32.store8 (local.get $to) (i32.ctz (local.get $left)))
      (local.set $to (i32.add (local.get $to) (i32.const 1)))
      (br_if $bits (local.tee $left (i32.and (local.get $left) (i32.sub (local.get $left) (i32.const 1))))))
    (br_if $bytes (i32.lt_u (local.tee $byte (i32.add (local.get $byte) (i32.const 1))) (i32.const 256)))))

;; Copies the text to $to with $byte in place of each member or run, or with nothing if $byte is negative. Returns the
;; length of the copy. How many were replaced is its second result, in the word after the lists of bits.
(func (export "replaceMembers")
  (param $base i32) (param $at i32) (param $end i32) (param $to i32) (param $byte i32) (param $run i32)
  (param $a i32) (param $b i32) (param $c i32) (param $d i32) (param $flip i32) (result i32)
  (local $set v128) (local $bits v128) (local $nibble v128) (local $text v128) (local $others v128)
  (local $valid i32) (local $hits i32) (local $after i32) (local $firsts i32) (local $kept i32) (local $count i32)
  (local $next i32)
  (local.set $set
    (i32x4.replace_lane 3
      (i32x4.replace_lane 2 (i32x4.replace_lane 1 (i32x4.splat (local.get $a)) (local.get $b)) (local.get $c))
      (local.get $d)))
  (local.set $bits (v128.const i8x16 1 2 4 8 16 32 64 128 0 0 0 0 0 0 0 0))
  (local.set $nibble (i8x16.splat (i32.const 15)))
  (local.set $next (local.get $to))
  (loop $blocks
    (local.set $text (v128.load (i32.add (local.get $base) (local.get $at))))
    (local.set $others
      (i8x16.eq
        (v128.const i64x2 0 0)
        (v128.and
          (i8x16.swizzle (local.get $set) (v128.and (local.get $text) (local.get $nibble)))
          (i8x16.swizzle
            (local.get $bits) (v128.and (i16x8.shr_u (local.get $text) (i32.const 4)) (local.get $nibble))))))
    (local.set $valid (i32.const 0xffff))
    (if (i32.lt_s (i32.sub (local.get $end) (local.get $at)) (i32.const 16))
      (then
        (local.set $valid (i32.sub (i32.shl (i32.const 1) (i32.sub (local.get $end) (local.get $at))) (i32.const 1)))))
    (local.set $hits (i32.and (i32.xor (i8x16.bitmask (local.get $others)) (local.get $flip)) (local.get $valid)))
    (local.set $after (i32.or (i32.shl (local.get $hits) (i32.const 1)) (i32.shr_u (local.get $after) (i32.const 16))))
    (local.set $firsts
      (i32.and (local.get $hits) (i32.xor (i32.and (local.get $after) (local.get $run)) (i32.const 0xffff))))
    (local.set $count (i32.add (local.get $count) (i32.popcnt (local.get $firsts))))
    (local.set $kept
      (i32.or
        (i32.xor (local.get $hits) (local.get $valid))
        (select (i32.const 0) (local.get $firsts) (i32.lt_s (local.get $byte) (i32.const 0)))))
    (local.set $text
      (v128.bitselect
        (i8x16.splat (local.get $byte))
        (local.get $text)
        (v128.xor (local.get $others) (i16x8.splat (local.get $flip)))))
    (v128.store
      (local.get $next)
      (i8x16.swizzle
        (local.get $text) (v128.load (i32.shl (i32.and (local.get $kept) (i32.const 255)) (i32.const 3)))))
    (v128.store
      (i32.add (local.get $next) (i32.popcnt (i32.and (local.get $kept) (i32.const 255))))
      (i8x16.swizzle
        (i64x2.splat (i64x2.extract_lane 1 (local.get $text)))
        (v128.load (i32.shl (i32.shr_u (local.get $kept) (i32.const 8)) (i32.const 3)))))
    (local.set $next (i32.add (local.get $next) (i32.popcnt (local.get $kept))))
    (br_if $blocks (i32.lt_s (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
  (i32.store (i32.const 2048) (local.get $count))
  (i32.sub (local.get $next) (local.get $to)))
