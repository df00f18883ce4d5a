#lang typed/racket
;; expect: accept agree
(for ([i (in-range 3)] [c "abcd"] #:when (even? i)) (printf "~a~s\n" i c))
(for*/list : (Listof Integer) ([a '(1 2)] [b (in-range a)]) (* a b))
(for/fold ([sum : Integer 0] [n : Natural 0]) ([x (in-list '(4 -5))]) (values (+ sum x) (add1 n)))
