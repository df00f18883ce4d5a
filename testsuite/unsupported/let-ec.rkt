#lang typed/racket
;; expect: unsupported unsupported
(let/ec leave : Number (add1 (leave 1)))
