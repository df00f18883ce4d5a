#lang typed/racket
;; expect: accept agree
(struct base ([a : Number]))
(struct left base ([b : String]))
(struct right base ())
(define (use [x : (U left right)]) (if (right? x) (base-a x) (string-length (left-b x))))
(use (left 1 "ab"))
