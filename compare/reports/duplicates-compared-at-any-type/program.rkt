#lang typed/racket
(define x
  (check-duplicates '(-1 b)
                    (lambda ([y : Symbol] [z : Symbol])
                      (cast (ann z Symbol) Symbol))))
