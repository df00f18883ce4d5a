#lang typed/racket
;; expect: accept agree
(map string-length (filter string? (list 1 "ab" 'c)))
(foldl (lambda ([s : String] [n : Integer]) (+ n (string-length s))) 0 '("a" "bc"))
(map + '(1 2) '(10 20))
