#lang typed/racket
;; expect: accept agree
(struct opaque ([v : Any]))
(define-struct clear ([v : Any]) #:transparent)
(define (use [o : opaque]) (if (number? (opaque-v o)) (add1 (opaque-v o)) 0))
(use (opaque 1))
(list (opaque 1) (make-clear '(a)))
(list (equal? (opaque 1) (opaque 1)) (equal? (make-clear 1) (make-clear 1)))
