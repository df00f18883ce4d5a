#lang typed/racket
;; expect: accept agree
'(1 (a "b" #\c) () (d . 2.5) #t 'e)
(list 'a (void) add1 (box 'b) (vector 1 '(2)))
(displayln '("a" #\b (c)))
