#lang typed/racket
;; expect: accept agree
(add1 '1)
(string-length (quote "ab"))
(if '#f (add1 "dead") (ann 'if Symbol))
'|two words|
