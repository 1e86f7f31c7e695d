;; The routines of the kernel, in WebAssembly SIMD. Each equals the plain path that stands beside its call; findLiteral
;; has none, since it only spares work.
;; Positions are offsets from $base. A load may run past the end of the text, into memory whose bits are then masked.
;; scripts/generators/kernel.ts makes one module of this file, sets.wat and csv.wat.
(memory (export "memory") 128 128)

;; The first position that holds $a or $b, or $end.
(func (export "find") (param $base i32) (param $at i32) (param $end i32) (param $a i32) (param $b i32) (result i32)
  (local $as v128) (local $bs v128) (local $low v128) (local $high v128) (local $hits i32)
  (local.set $as (i8x16.splat (local.get $a)))
  (local.set $bs (i8x16.splat (local.get $b)))
  (loop $blocks
    (if (i32.ge_s (local.get $at) (local.get $end)) (then (return (local.get $end))))
    (local.set $low (v128.load (i32.add (local.get $base) (local.get $at))))
    (local.set $high (v128.load offset=16 (i32.add (local.get $base) (local.get $at))))
    (local.set $hits
      (i32.or
        (i8x16.bitmask
          (v128.or (i8x16.eq (local.get $low) (local.get $as)) (i8x16.eq (local.get $low) (local.get $bs))))
        (i32.shl
          (i8x16.bitmask
            (v128.or (i8x16.eq (local.get $high) (local.get $as)) (i8x16.eq (local.get $high) (local.get $bs))))
          (i32.const 16))))
    (if (i32.eqz (local.get $hits))
      (then (local.set $at (i32.add (local.get $at) (i32.const 32))) (br $blocks))))
  (local.set $at (i32.add (local.get $at) (i32.ctz (local.get $hits))))
  (select (local.get $at) (local.get $end) (i32.lt_s (local.get $at) (local.get $end))))

;; Writes the positions that hold $byte to $out, and returns their number. It may stop once it has $wanted of them.
(func (export "findAll")
  (param $base i32) (param $at i32) (param $end i32) (param $out i32) (param $wanted i32) (param $byte i32)
  (result i32)
  (local $bytes v128) (local $hits i64) (local $address i32) (local $count i32) (local $cursor i32)
  (local.set $bytes (i8x16.splat (local.get $byte)))
  (loop $blocks
    (local.set $address (i32.add (local.get $base) (local.get $at)))
    (local.set $hits
      (i64.or
        (i64.extend_i32_u
          (i32.or
            (i8x16.bitmask (i8x16.eq (v128.load (local.get $address)) (local.get $bytes)))
            (i32.shl
              (i8x16.bitmask (i8x16.eq (v128.load offset=16 (local.get $address)) (local.get $bytes)))
              (i32.const 16))))
        (i64.shl
          (i64.extend_i32_u
            (i32.or
              (i8x16.bitmask (i8x16.eq (v128.load offset=32 (local.get $address)) (local.get $bytes)))
              (i32.shl
                (i8x16.bitmask (i8x16.eq (v128.load offset=48 (local.get $address)) (local.get $bytes)))
                (i32.const 16))))
          (i64.const 32))))
    (if (i32.lt_s (i32.sub (local.get $end) (local.get $at)) (i32.const 64))
      (then
        (local.set $hits
          (i64.and
            (local.get $hits)
            (i64.sub
              (i64.shl (i64.const 1) (i64.extend_i32_u (i32.sub (local.get $end) (local.get $at))))
              (i64.const 1))))))
    (local.set $cursor (i32.add (local.get $out) (i32.shl (local.get $count) (i32.const 2))))
    (local.set $count (i32.add (local.get $count) (i32.wrap_i64 (i64.popcnt (local.get $hits)))))
    ;; Three a round, found or not, so that the loop is seldom mispredicted.
    (loop $bits
      (i32.store offset=0 (local.get $cursor) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $hits)))))
      (local.set $hits (i64.and (local.get $hits) (i64.sub (local.get $hits) (i64.const 1))))
      (i32.store offset=4 (local.get $cursor) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $hits)))))
      (local.set $hits (i64.and (local.get $hits) (i64.sub (local.get $hits) (i64.const 1))))
      (i32.store offset=8 (local.get $cursor) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $hits)))))
      (local.set $hits (i64.and (local.get $hits) (i64.sub (local.get $hits) (i64.const 1))))
      (local.set $cursor (i32.add (local.get $cursor) (i32.const 12)))
      (br_if $bits (i64.ne (local.get $hits) (i64.const 0))))
    (br_if $blocks
      (i32.and
        (i32.lt_s (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $end))
        (i32.lt_u (local.get $count) (local.get $wanted)))))
  (local.get $count))

;; The first position that holds a byte above 127, or $end.
(func (export "findHigh") (param $base i32) (param $at i32) (param $end i32) (result i32)
  (local $hits i32) (local $address i32)
  (block $near
    (loop $strides
      (br_if $near (i32.gt_s (i32.add (local.get $at) (i32.const 64)) (local.get $end)))
      (local.set $address (i32.add (local.get $base) (local.get $at)))
      (br_if $near
        (i8x16.bitmask
          (v128.or
            (v128.or (v128.load (local.get $address)) (v128.load offset=16 (local.get $address)))
            (v128.or (v128.load offset=32 (local.get $address)) (v128.load offset=48 (local.get $address))))))
      (local.set $at (i32.add (local.get $at) (i32.const 64)))
      (br $strides)))
  (loop $blocks
    (if (i32.ge_s (local.get $at) (local.get $end)) (then (return (local.get $end))))
    (local.set $hits (i8x16.bitmask (v128.load (i32.add (local.get $base) (local.get $at)))))
    (if (i32.eqz (local.get $hits))
      (then (local.set $at (i32.add (local.get $at) (i32.const 16))) (br $blocks))))
  (local.set $at (i32.add (local.get $at) (i32.ctz (local.get $hits))))
  (select (local.get $at) (local.get $end) (i32.lt_s (local.get $at) (local.get $end))))

;; The number of characters in UTF-8, or -1 unless all are valid ones whose first byte allows any bytes to follow.
(func (export "countCharacters") (param $base i32) (param $at i32) (param $end i32) (result i32)
  (local $text v128) (local $valid i32) (local $leads i32) (local $follow i32) (local $due i32) (local $faults i32)
  (local $count i32)
  (local.set $count (i32.sub (local.get $end) (local.get $at)))
  (loop $blocks
    (local.set $text (v128.load (i32.add (local.get $base) (local.get $at))))
    (local.set $valid (i32.const 0xffff))
    (if (i32.lt_s (i32.sub (local.get $end) (local.get $at)) (i32.const 16))
      (then
        (local.set $valid (i32.sub (i32.shl (i32.const 1) (i32.sub (local.get $end) (local.get $at))) (i32.const 1)))))
    (local.set $leads
      (i32.and (local.get $valid) (i8x16.bitmask (i8x16.gt_u (local.get $text) (i8x16.splat (i32.const 0xc1))))))
    (local.set $follow (i32.xor (i32.and (local.get $valid) (i8x16.bitmask (local.get $text))) (local.get $leads)))
    ;; The places at which a byte must continue a character, with those that the block before has left.
    (local.set $due
      (i32.or
        (i32.or (i32.shr_u (local.get $due) (i32.const 16)) (i32.shl (local.get $leads) (i32.const 1)))
        (i32.shl
          (i32.and (local.get $valid) (i8x16.bitmask (i8x16.gt_u (local.get $text) (i8x16.splat (i32.const 0xdf)))))
          (i32.const 2))))
    (local.set $faults
      (i32.or
        (i32.or (local.get $faults) (i32.xor (i32.and (local.get $due) (i32.const 0xffff)) (local.get $follow)))
        (i32.and
          (local.get $valid)
          (i8x16.bitmask
            (v128.or
              (v128.or
                (i8x16.eq (local.get $text) (i8x16.splat (i32.const 0xe0)))
                (i8x16.eq (local.get $text) (i8x16.splat (i32.const 0xed))))
              (v128.or
                (i8x16.eq (v128.or (local.get $text) (i8x16.splat (i32.const 1))) (i8x16.splat (i32.const 0xc1)))
                (i8x16.gt_u (local.get $text) (i8x16.splat (i32.const 0xef)))))))))
    (local.set $count (i32.sub (local.get $count) (i32.popcnt (local.get $follow))))
    (br_if $blocks (i32.lt_s (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
  (select (i32.const -1) (local.get $count) (i32.or (local.get $faults) (i32.shr_u (local.get $due) (i32.const 16)))))

;; The first position that passes three tests, or $end. A test is the lowest byte, then 8 bits up how many more
;; bytes pass, which is below 255, then 16 bits up the distance from the position, then 24 bits up the bits to set in a
;; byte first.
(func (export "findLiteral")
  (param $base i32) (param $at i32) (param $end i32) (param $a i32) (param $b i32) (param $c i32) (result i32)
  (local $aLow v128) (local $bLow v128) (local $cLow v128) (local $aLimit v128) (local $bLimit v128) (local $cLimit v128)
  (local $aSet v128) (local $bSet v128) (local $cSet v128) (local $aAt i32) (local $bAt i32) (local $cAt i32)
  (local $from i32) (local $first v128) (local $second v128)
  (local.set $from (i32.add (local.get $base) (local.get $at)))
  ;; The lowest byte that passes is moved to -128, so that one signed comparison tests a range.
  (local.set $aSet (i8x16.splat (i32.shr_u (local.get $a) (i32.const 24))))
  (local.set $aLow (i8x16.splat (i32.add (local.get $a) (i32.const 128))))
  (local.set $aLimit (i8x16.splat (i32.add (i32.shr_u (local.get $a) (i32.const 8)) (i32.const 129))))
  (local.set $aAt (i32.add (local.get $from) (i32.extend8_s (i32.shr_u (local.get $a) (i32.const 16)))))
  (local.set $bSet (i8x16.splat (i32.shr_u (local.get $b) (i32.const 24))))
  (local.set $bLow (i8x16.splat (i32.add (local.get $b) (i32.const 128))))
  (local.set $bLimit (i8x16.splat (i32.add (i32.shr_u (local.get $b) (i32.const 8)) (i32.const 129))))
  (local.set $bAt (i32.add (local.get $from) (i32.extend8_s (i32.shr_u (local.get $b) (i32.const 16)))))
  (local.set $cSet (i8x16.splat (i32.shr_u (local.get $c) (i32.const 24))))
  (local.set $cLow (i8x16.splat (i32.add (local.get $c) (i32.const 128))))
  (local.set $cLimit (i8x16.splat (i32.add (i32.shr_u (local.get $c) (i32.const 8)) (i32.const 129))))
  (local.set $cAt (i32.add (local.get $from) (i32.extend8_s (i32.shr_u (local.get $c) (i32.const 16)))))
  (loop $blocks
    (if (i32.ge_s (local.get $at) (local.get $end)) (then (return (local.get $end))))
    (local.set $first
      (v128.and
        (i8x16.gt_s
          (local.get $aLimit)
          (i8x16.sub (v128.or (v128.load (local.get $aAt)) (local.get $aSet)) (local.get $aLow)))
        (v128.and
          (i8x16.gt_s
            (local.get $bLimit)
            (i8x16.sub (v128.or (v128.load (local.get $bAt)) (local.get $bSet)) (local.get $bLow)))
          (i8x16.gt_s
            (local.get $cLimit)
            (i8x16.sub (v128.or (v128.load (local.get $cAt)) (local.get $cSet)) (local.get $cLow))))))
    (local.set $second
      (v128.and
        (i8x16.gt_s
          (local.get $aLimit)
          (i8x16.sub (v128.or (v128.load offset=16 (local.get $aAt)) (local.get $aSet)) (local.get $aLow)))
        (v128.and
          (i8x16.gt_s
            (local.get $bLimit)
            (i8x16.sub (v128.or (v128.load offset=16 (local.get $bAt)) (local.get $bSet)) (local.get $bLow)))
          (i8x16.gt_s
            (local.get $cLimit)
            (i8x16.sub (v128.or (v128.load offset=16 (local.get $cAt)) (local.get $cSet)) (local.get $cLow))))))
    (if (i32.eqz (i8x16.bitmask (v128.or (local.get $first) (local.get $second))))
      (then
        (local.set $at (i32.add (local.get $at) (i32.const 32)))
        (local.set $aAt (i32.add (local.get $aAt) (i32.const 32)))
        (local.set $bAt (i32.add (local.get $bAt) (i32.const 32)))
        (local.set $cAt (i32.add (local.get $cAt) (i32.const 32)))
        (br $blocks))))
  (local.set $at
    (i32.add
      (local.get $at)
      (i32.ctz (i32.or (i8x16.bitmask (local.get $first)) (i32.shl (i8x16.bitmask (local.get $second)) (i32.const 16))))))
  (select (local.get $at) (local.get $end) (i32.lt_s (local.get $at) (local.get $end))))

;; Writes start and end of each run of bytes other than space, tab and newline to $out, and returns their number.
;; It may stop once it has $wanted of them.
(func (export "splitAtBlanks")
  (param $base i32) (param $at i32) (param $end i32) (param $out i32) (param $wanted i32) (result i32)
  (local $next i32) (local $cursor i32) (local $text v128) (local $blanks i64) (local $inField i64) (local $edges i64)
  (local $carry i64)
  (local.set $next (local.get $out))
  (loop $blocks
    (local.set $blanks (i64.const 0))
    (local.set $cursor (i32.const 0))
    (loop $quarters
      (local.set $text (v128.load (i32.add (i32.add (local.get $base) (local.get $at)) (local.get $cursor))))
      ;; The table has each blank at the place of its low four bits, and no other byte finds itself there.
      (local.set $blanks
        (i64.or
          (local.get $blanks)
          (i64.shl
            (i64.extend_i32_u
              (i8x16.bitmask
                (i8x16.eq
                  (local.get $text)
                  (i8x16.swizzle
                    (v128.const i8x16 32 0 0 0 0 0 0 0 0 9 10 0 0 0 0 0)
                    (v128.and (local.get $text) (v128.const i64x2 0x0f0f0f0f0f0f0f0f 0x0f0f0f0f0f0f0f0f))))))
            (i64.extend_i32_u (local.get $cursor)))))
      (br_if $quarters (i32.lt_u (local.tee $cursor (i32.add (local.get $cursor) (i32.const 16))) (i32.const 64))))
    (if (i32.lt_s (i32.sub (local.get $end) (local.get $at)) (i32.const 64))
      (then
        (local.set $blanks
          (i64.or
            (local.get $blanks)
            (i64.shl (i64.const -1) (i64.extend_i32_u (i32.sub (local.get $end) (local.get $at))))))))
    (local.set $inField (i64.xor (local.get $blanks) (i64.const -1)))
    (local.set $edges
      (i64.xor (local.get $inField) (i64.or (i64.shl (local.get $inField) (i64.const 1)) (local.get $carry))))
    (local.set $carry (i64.shr_u (local.get $inField) (i64.const 63)))
    ;; Eight edges a round, wanted or not: a loop that ends with the last edge is mispredicted on most lines.
    (local.set $cursor (local.get $next))
    (local.set $next
      (i32.add (local.get $next) (i32.shl (i32.wrap_i64 (i64.popcnt (local.get $edges))) (i32.const 2))))
    (loop $bits
      (i32.store offset=0 (local.get $cursor) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $edges)))))
      (local.set $edges (i64.and (local.get $edges) (i64.sub (local.get $edges) (i64.const 1))))
      (i32.store offset=4 (local.get $cursor) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $edges)))))
      (local.set $edges (i64.and (local.get $edges) (i64.sub (local.get $edges) (i64.const 1))))
      (i32.store offset=8 (local.get $cursor) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $edges)))))
      (local.set $edges (i64.and (local.get $edges) (i64.sub (local.get $edges) (i64.const 1))))
      (i32.store offset=12 (local.get $cursor) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $edges)))))
      (local.set $edges (i64.and (local.get $edges) (i64.sub (local.get $edges) (i64.const 1))))
      (i32.store offset=16 (local.get $cursor) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $edges)))))
      (local.set $edges (i64.and (local.get $edges) (i64.sub (local.get $edges) (i64.const 1))))
      (i32.store offset=20 (local.get $cursor) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $edges)))))
      (local.set $edges (i64.and (local.get $edges) (i64.sub (local.get $edges) (i64.const 1))))
      (i32.store offset=24 (local.get $cursor) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $edges)))))
      (local.set $edges (i64.and (local.get $edges) (i64.sub (local.get $edges) (i64.const 1))))
      (i32.store offset=28 (local.get $cursor) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $edges)))))
      (local.set $edges (i64.and (local.get $edges) (i64.sub (local.get $edges) (i64.const 1))))
      (local.set $cursor (i32.add (local.get $cursor) (i32.const 32)))
      (br_if $bits (i32.lt_u (local.get $cursor) (local.get $next))))
    (local.set $at (i32.add (local.get $at) (i32.const 64)))
    (br_if $blocks
      (i32.and
        (i32.le_s (local.get $at) (local.get $end))
        (i32.lt_u (i32.shr_u (i32.sub (local.get $next) (local.get $out)) (i32.const 3)) (local.get $wanted)))))
  (i32.shr_u (i32.sub (local.get $next) (local.get $out)) (i32.const 3)))

;; As splitAtBlanks, for the fields that each $byte separates.
(func (export "splitAtByte")
  (param $base i32) (param $at i32) (param $end i32) (param $out i32) (param $wanted i32) (param $byte i32)
  (result i32)
  (local $count i32) (local $bytes v128) (local $hits i64) (local $address i32) (local $position i32)
  (local.set $bytes (i8x16.splat (local.get $byte)))
  (i32.store (local.get $out) (local.get $at))
  (loop $blocks
    (local.set $address (i32.add (local.get $base) (local.get $at)))
    (local.set $hits
      (i64.or
        (i64.extend_i32_u
          (i32.or
            (i8x16.bitmask (i8x16.eq (v128.load (local.get $address)) (local.get $bytes)))
            (i32.shl
              (i8x16.bitmask (i8x16.eq (v128.load offset=16 (local.get $address)) (local.get $bytes)))
              (i32.const 16))))
        (i64.shl
          (i64.extend_i32_u
            (i32.or
              (i8x16.bitmask (i8x16.eq (v128.load offset=32 (local.get $address)) (local.get $bytes)))
              (i32.shl
                (i8x16.bitmask (i8x16.eq (v128.load offset=48 (local.get $address)) (local.get $bytes)))
                (i32.const 16))))
          (i64.const 32))))
    (if (i32.lt_s (i32.sub (local.get $end) (local.get $at)) (i32.const 64))
      (then
        (local.set $hits
          (i64.and
            (local.get $hits)
            (i64.sub
              (i64.shl (i64.const 1) (i64.extend_i32_u (i32.sub (local.get $end) (local.get $at))))
              (i64.const 1))))))
    (block $done
      (loop $bits
        (br_if $done (i64.eqz (local.get $hits)))
        (local.set $position (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $hits)))))
        (i32.store offset=4 (local.get $out) (local.get $position))
        (i32.store offset=8 (local.get $out) (i32.add (local.get $position) (i32.const 1)))
        (local.set $out (i32.add (local.get $out) (i32.const 8)))
        (local.set $count (i32.add (local.get $count) (i32.const 1)))
        (local.set $hits (i64.and (local.get $hits) (i64.sub (local.get $hits) (i64.const 1))))
        (br $bits)))
    (if (i32.ge_u (local.get $count) (local.get $wanted)) (then (return (local.get $count))))
    (br_if $blocks (i32.lt_s (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $end))))
  (i32.store offset=4 (local.get $out) (local.get $end))
  (i32.add (local.get $count) (i32.const 1)))

;; Copies $count bytes, and up to 31 more.
(func $copy (export "copy") (param $to i32) (param $from i32) (param $count i32)
  (loop $blocks
    (v128.store (local.get $to) (v128.load (local.get $from)))
    (v128.store offset=16 (local.get $to) (v128.load offset=16 (local.get $from)))
    (local.set $to (i32.add (local.get $to) (i32.const 32)))
    (local.set $from (i32.add (local.get $from) (i32.const 32)))
    (br_if $blocks (i32.gt_s (local.tee $count (i32.sub (local.get $count) (i32.const 32))) (i32.const 0)))))

;; Copies the $count fields that $positions lists from $base to $to, each followed by $byte, and makes $positions list
;; the copies. Returns where the last one ends.
(func (export "join")
  (param $base i32) (param $to i32) (param $positions i32) (param $count i32) (param $byte i32) (result i32)
  (local $at i32) (local $from i32) (local $size i32)
  (loop $fields
    (local.set $size (i32.sub (i32.load offset=4 (local.get $positions)) (i32.load (local.get $positions))))
    (local.set $from (i32.add (local.get $base) (i32.load (local.get $positions))))
    (if (i32.le_u (local.get $size) (i32.const 16))
      (then (v128.store (i32.add (local.get $to) (local.get $at)) (v128.load (local.get $from))))
      (else (call $copy (i32.add (local.get $to) (local.get $at)) (local.get $from) (local.get $size))))
    (i32.store (local.get $positions) (local.get $at))
    (i32.store offset=4 (local.get $positions) (local.tee $at (i32.add (local.get $at) (local.get $size))))
    (i32.store8 (i32.add (local.get $to) (local.get $at)) (local.get $byte))
    (local.set $at (i32.add (local.get $at) (i32.const 1)))
    (local.set $positions (i32.add (local.get $positions) (i32.const 8)))
    (br_if $fields (local.tee $count (i32.sub (local.get $count) (i32.const 1)))))
  (i32.sub (local.get $at) (i32.const 1)))
