#lang typed-scheme
;; expect: accept agree
(define-type Text (U String Symbol))
(define: (size [t : Text]) : Number (if (string? t) (string-length t) 0))
(size 'a)
