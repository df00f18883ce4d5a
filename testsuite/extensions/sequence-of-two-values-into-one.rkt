#lang typed/racket
;; expect: reject agree
;; Each step gives two values, and the clause has room for one.
(define (first-of [entries : (Sequenceof Any)]) : Void
  (for ([entry entries]) (display entry)))
(first-of (in-hash (hash 'a 1)))
