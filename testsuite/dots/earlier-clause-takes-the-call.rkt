#lang typed/racket
;; expect: reject agree
(: count-all (All (B ...) (-> B ... B Integer)))
(define count-all (case-lambda [(x) "one"] [xs (length xs)]))
(add1 (count-all 'a))
