#lang typed/racket
;; expect: reject agree
(: f (-> String Integer))
(define (f s)
  (cond
    [(equal? s "a")
     (string-set! s 0 #\b)
     (if (equal? s "a") 0 (add1 s))]
    [else 1]))
(f (string #\a))
