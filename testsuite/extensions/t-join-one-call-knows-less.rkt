#lang typed/racket
;; expect: reject agree
(define (size [v : (U Symbol String Integer)])
  (let ([%text (lambda () (string-length v))])
    (if (number? v) 0 (if (symbol? v) (%text) (%text)))))
