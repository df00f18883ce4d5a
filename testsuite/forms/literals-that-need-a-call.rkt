#lang typed/racket
;; expect: accept agree
'(#hash((a . 1)) #s(point 3) (#(#rx"a") . #px#"b"))
(regexp-match? (cadr '(letter #rx"[a-z]")) "a")
