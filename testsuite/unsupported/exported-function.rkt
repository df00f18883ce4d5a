#lang typed/racket
;; expect: unsupported agree
(thread-wait (thread (lambda () (void))))
