#lang typed/racket
;; expect: accept agree
(let/ec leave : Number (add1 (leave 1)))
