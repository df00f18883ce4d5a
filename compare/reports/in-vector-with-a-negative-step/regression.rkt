#lang racket/base

(define program
  (string-append
   "#lang typed/racket/base\n"
   "(for ([x (in-vector (vector 1 2 3) 2 -1 -1)]) 0)\n"))

(define (output #:optimize? optimize?)
  (define out (open-output-string))
  (define environment (environment-variables-copy (current-environment-variables)))
  (environment-variables-set! environment #"PLT_TR_NO_OPTIMIZE" (and (not optimize?) #"1"))
  (parameterize ([current-namespace (make-base-namespace)]
                 [current-environment-variables environment]
                 [current-output-port out]
                 [read-accept-reader #t])
    (parameterize ([current-module-declare-name (make-resolved-module-path 'program)])
      (eval (read-syntax 'program (open-input-string program))))
    (dynamic-require ''program #f))
  (get-output-string out))

;; The checker may reject the program. If it does not, the program must run.
(with-handlers ([exn:fail:syntax? void])
  (void (output #:optimize? #f)))
