#lang typed/racket
;; expect: unsupported unsupported
(struct pin ([code : String]) #:prefab)
(define raw : Any (read (open-input-string "#s(pin 404)")))
(when (pin? raw) (string-length (pin-code raw)))
