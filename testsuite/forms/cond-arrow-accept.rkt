#lang typed/racket
;; expect: accept agree
(define (use [x : (U Number False)] [y : Any])
  (cond [x => add1]
        [(and (string? y) y) => (lambda ([s : String]) (string-length s))]
        [else 0]))
(use #f "abc")
