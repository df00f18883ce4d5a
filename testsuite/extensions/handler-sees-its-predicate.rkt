#lang typed/racket
;; expect: accept agree
;; A handler gets the raised value at the type that its predicate proves.
(struct exn:parse exn:fail ([position : Natural]) #:transparent)
(: attempt (-> (-> Integer) (U Integer String)))
(define (attempt action)
  (with-handlers ([exn:parse? (λ ([e : exn:parse]) (exn:parse-position e))]
                  [exn:fail? exn-message]
                  [symbol? symbol->string])
    (action)))
(attempt (λ () 1))
(attempt (λ () (raise (exn:parse "bad" (current-continuation-marks) 7))))
(attempt (λ () (error 'here "wrong")))
(attempt (λ () (raise 'stop)))
