#lang typed/scheme/base
;; expect: reject agree
false
