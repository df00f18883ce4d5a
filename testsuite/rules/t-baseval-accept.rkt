#lang typed/racket
;; expect: accept agree
(ann 1 Number)
(ann "" String)
(ann #t True)
(ann #f False)
(if 0 (if "" 1 (add1 "dead")) (add1 "dead"))
