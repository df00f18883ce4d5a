#lang typed/racket
;; expect: reject unsound
;; The comparison's parameters are not tied to the list's elements.
(define x
  (check-duplicates '(-1 b)
                    (lambda ([y : Symbol] [z : Symbol]) (symbol->string z))))
