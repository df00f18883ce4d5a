#lang typed/racket
;; expect: reject unsound
;; In a loop's clause, the argument of `in-list` is not checked.
(define x (for ([y (in-list (lambda () 0))]) 0))
