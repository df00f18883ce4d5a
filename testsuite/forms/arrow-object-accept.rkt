#lang typed/racket
;; expect: accept agree
;; A plain arrow's object is read and ignored.
(: same (-> Any Any : #:object 0))
(define (same x) 1)
(same 2)
