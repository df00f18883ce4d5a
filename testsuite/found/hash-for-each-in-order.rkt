#lang typed/racket
;; expect: reject unsound
;; With a third argument the result is the procedure's, and is typed as Void.
(unless (void? (hash-for-each '#hash(("a" . #f))
                              (lambda ([x : String] [y : Boolean]) 0)
                              0))
  (add1 ""))
