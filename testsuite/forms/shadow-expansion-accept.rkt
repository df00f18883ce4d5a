#lang typed/racket
;; expect: accept agree
;; Derived forms keep their meaning when if, let and not are rebound.
(define (use [if : Number] [let : Any] [not : String])
  (cond [(or (string? let) (and let #f)) if]
        [else (unless #f not)]))
(use 1 2 "three")
