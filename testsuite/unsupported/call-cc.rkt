#lang typed/racket
;; expect: unsupported unsupported
(call/cc (lambda ([k : (-> Number Nothing)]) (k 1)))
