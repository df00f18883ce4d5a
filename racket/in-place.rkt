#lang racket/base
;; Runs a small program inside the worker, since a fork costs more than checking,
;; compiling and running together. The program gets a thread, and so parameters,
;; of its own. Whatever might go otherwise than in a module, or takes long, or
;; writes a file, is given up without a trace, and left to a fork.

(require syntax/kerncase "guard.rkt")
(provide make-runner)

(define processor-milliseconds 200)
(define waiting-milliseconds 2000)

;; Call it outside any expansion. Gives a procedure of a module's forms and its
;; folder, whose result is #f, or a list of the exit status and the two outputs.
(define (make-runner)
  (define jobs (make-channel))
  ;; A thread starts with its parent's parameters, which must not be the expander's.
  (thread (λ () (let serve () ((channel-get jobs)) (serve))))
  (λ (forms folder)
    (define result (make-channel))
    (channel-put jobs (λ () (channel-put result (compile-and-run forms folder))))
    (channel-get result)))

(define (compile-and-run forms folder)
  (define program
    (with-handlers ([exn:fail? (λ (_) #f)])
      (eval-syntax #`(#%plain-lambda () (letrec-values #,(map clause forms) (void))))))
  (and program (run program folder)))

;; A form of a module's body as a clause of `letrec-values`. Any other kind of
;; definition, or a `require`, is a syntax error there.
(define (clause form)
  (kernel-syntax-case/phase form 0
    [(define-values names value) #'[names value]]
    ;; Every module defines the name that its contracts would blame. This has none.
    [(_ _ (name)) (eq? (syntax-e #'name) 'quote-module-name) #'[() (values)]]
    [_ #`[() (begin (call-with-values (#%plain-lambda () (#%expression #,form)) '#,print-values)
                    (values))]]))

(define (print-values . results)
  (for-each (current-print) results))

(define (run program folder)
  (define-values (stdout stderr) (values (open-output-bytes) (open-output-bytes)))
  (define custodian (make-custodian))
  (define-values (status faithful? may-be-loading?) (values #f #t #f))
  (define (leave code)
    (set! status code)
    (custodian-shutdown-all custodian))
  (define report (uncaught-exception-handler))
  (define (on-error raised)
    ;; These are worded differently outside a module.
    (when (or (exn:fail:contract:variable? raised) (exn:fail:contract:arity? raised))
      (set! faithful? #f))
    (parameterize ([error-escape-handler (λ () (leave 1))]) (report raised)))
  (define guard (make-guard '() #:on-refusal (λ () (set! faithful? #f))))
  (define runner
    (parameterize ([current-custodian custodian]
                   [current-directory folder]
                   [current-directory-for-user folder]
                   [current-command-line-arguments (vector)]
                   [current-environment-variables
                    (environment-variables-copy (current-environment-variables))]
                   [current-input-port (open-input-bytes #"")]
                   [current-output-port stdout]
                   [current-error-port stderr]
                   [current-pseudo-random-generator (make-pseudo-random-generator)]
                   [exit-handler (λ (code) (leave (if (byte? code) code 0)))])
      (parameterize ([current-security-guard
                      (make-security-guard guard (λ _ (set! may-be-loading? #t)) void)])
        (thread (λ ()
                  (call-with-exception-handler on-error program)
                  (leave 0))))))
  (define processor-end (+ (current-process-milliseconds) processor-milliseconds))
  (define waiting-end (+ (current-inexact-milliseconds) waiting-milliseconds))
  (let wait ()
    (unless (sync/timeout 0.02 runner)
      ;; A module that is half loaded would stay so. lamtr ends a worker that takes too long.
      (when (or may-be-loading?
                (and (< (current-process-milliseconds) processor-end)
                     (< (current-inexact-milliseconds) waiting-end)))
        (wait))))
  (custodian-shutdown-all custodian)
  (and status faithful? (list status (get-output-bytes stdout) (get-output-bytes stderr))))
