#lang typed/racket
;; expect: accept agree
(define row : (List Symbol Number String) '(a 1 "s"))
(ann row (Listof (U Symbol Number String)))
(string-length (third row))
(ann (cdddr row) Null)
