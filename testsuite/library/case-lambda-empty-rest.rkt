#lang typed/racket
;; expect: unsupported miscompiled
;; Racket inlines the call, and takes the second clause, unless the optimizer has dropped it.
(define f (case-lambda [([x : Integer] . [more : Integer *]) x] [([x : Integer]) "a"]))
(add1 (f 1))
