#lang typed/racket
;; expect: reject agree
(ann number? (-> Any Boolean : String))
