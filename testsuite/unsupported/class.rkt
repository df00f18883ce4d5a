#lang typed/racket
;; expect: unsupported unsupported
(define counter% (class object% (super-new) (define/public (start) 0)))
(send (new counter%) start)
