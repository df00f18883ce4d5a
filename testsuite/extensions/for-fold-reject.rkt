#lang typed/racket
;; expect: reject agree
(for/fold ([sum : Natural 0]) ([x (in-list '(4 -5))]) (+ sum x))
