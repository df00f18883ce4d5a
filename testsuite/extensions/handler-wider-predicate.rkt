#lang typed/racket
;; expect: reject agree
;; The predicate lets a symbol through to a handler of exceptions.
(with-handlers ([(λ ([e : Any]) #t) exn-message]) (raise 'stop))
