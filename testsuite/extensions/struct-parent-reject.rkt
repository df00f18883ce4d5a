#lang typed/racket
;; expect: reject agree
;; A base need not be either of its children.
(struct base ())
(struct left base ([b : String]))
(struct right base ())
(define (use [x : base]) (if (right? x) "" (left-b x)))
