#lang typed/racket
;; expect: reject agree
(struct pin ([code : String]) #:prefab)
(define raw : Any (read (open-input-string "#s(pin 404)")))
(when (pin? raw) (string-length (pin-code raw)))
