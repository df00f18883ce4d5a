#lang racket/base

(define program
  (string-append
   "#lang typed/racket\n"
   "(- (expt 7 400) +inf.0)\n"))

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

(define (outcome optimize?)
  (with-handlers ([exn:fail? (lambda (e) 'error)])
    (output #:optimize? optimize?)))

(unless (equal? (outcome #t) (outcome #f))
  (error "the optimizer changes the run"))
