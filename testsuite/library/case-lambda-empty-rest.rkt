#lang typed/racket
;; expect: unsupported unsupported
;; Racket inlines the call, and takes the second clause.
(define f (case-lambda [([x : Integer] . [more : Integer *]) x] [([x : Integer]) "a"]))
(add1 (f 1))
