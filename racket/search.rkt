#lang racket/base
;; A worker of the searches that put their questions straight to Typed Racket.
;;
;; It reads one request at a time:
;;   (subjects)                           list the names that the audit knows
;;   (audit SEED CASE NAME)               try the type that Typed Racket gives a name
;;   (signature SEED CASE NAME TYPE)      try another type for it
;;   (judgments SEED CASE KNOWN)          KNOWN has the ingredients of each finding so far
;;   (boundary SEED CASE KNOWN)
;;   (optimizer SEED CASE KNOWN)
;;   (optimizer-tables SEED CASE)         a fault, if some entry can never be tried
;; and answers in lines of JSON: any number of {"lead": ...} and {"fault": TEXT},
;; and then {"subjects": ...} or {"done": {"programs": N, "asked": N}}.

(require racket/lazy-require racket/match "search-checker.rkt" "search-trials.rkt" "system.rkt")

(lazy-require ["audit.rkt" (list-subjects prepare-audit prepare-signature)]
              ["search-boundary.rkt" (prepare-boundary)]
              ["search-judgments.rkt" (prepare-judgments)]
              ["search-optimizer.rkt" (prepare-optimizer try-optimizer-tables)])

(define (serve requests)
  (match (read requests)
    [(? eof-object?) (exit-at-once 0)]
    ['(subjects) (announce 'subjects (list-subjects))]
    [`(,search ,seed ,index ,@arguments)
     (define case
       (match (cons search arguments)
         [`(audit ,name) (prepare-audit (string->symbol name))]
         [`(signature ,name ,type) (prepare-signature (string->symbol name) type)]
         [`(judgments ,known) (prepare-judgments known)]
         [`(boundary ,known) (prepare-boundary known)]
         [`(optimizer ,known) (prepare-optimizer known)]
         ['(optimizer-tables) try-optimizer-tables]))
     ;; What is young would be copied again in each process.
     (collect-garbage 'minor)
     (define-values (programs asked) (in-processes seed index case))
     (announce 'done (hasheq 'programs programs 'asked asked))])
  (serve requests))

(module+ main
  (define requests (current-input-port))
  (exit-when-orphaned)
  (current-namespace (make-base-namespace))
  (call-with-checker (λ () (serve requests))))
