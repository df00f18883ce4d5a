#lang typed/racket
;; expect: reject agree
(define entry : (Vector Integer String) (vector 1 "a"))
(ann entry (Vectorof (U Integer String)))
