#lang typed/racket
;; expect: accept agree
(define (after [x : Symbol] [xs : (Listof Symbol)]) : (Listof Symbol)
  (cond [(member x xs) => cdr] [else '()]))
(after 'b '(a b c))
(format "~a ~s ~v" "a" "b" '(c))
(string->symbol (string-append (symbol->string 'a) " b"))
