#lang typed/racket
;; expect: reject agree
(map add1 (filter (lambda ([x : Any]) (not (string? x))) (list 1 "ab" 'c)))
