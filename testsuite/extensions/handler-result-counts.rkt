#lang typed/racket
;; expect: reject agree
;; The handler's result is a result of the whole form.
(add1 (with-handlers ([exn:fail? exn-message]) (quotient 1 0)))
