#lang typed/racket
;; expect: unsupported unsupported
(thread-wait (thread (lambda () (void))))
