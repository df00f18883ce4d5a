#lang typed/racket
;; expect: accept agree
(add1 (ann 1 Number))
(string-length #{"ab" :: String})
(ann 'a : Symbol)
