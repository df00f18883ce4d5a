#lang typed-scheme
;; expect: reject agree
(string-length 'a)
