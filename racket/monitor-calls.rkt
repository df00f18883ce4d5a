#lang racket/base
;; The check of a call: its results against their types, and against the
;; propositions and the object of the arrow that the checker chose.

(require (only-in typed-racket/rep/object-rep Path? Path-name)
         (only-in typed-racket/rep/rep-utils Rep-for-each)
         typed-racket/rep/type-rep
         "monitor-checks.rkt"
         "monitor-membership.rkt"
         "monitor-sites.rkt"
         "monitor-suspects.rkt"
         "monitor-words.rkt")

(provide call-check)

;; An arrow with its tests. `(fault result scope)` gives the kind and the part of
;; the range that is false of a result, or #f.
(struct promise (arrow domain type fault))

(define (arrow->promise watch arrow count)
  (define range (arrow-range arrow))
  (promise arrow
           (map (λ (type) (test-of watch type)) (arrow-domain arrow count))
           (if range (test-of watch (Result-t range)) undecided)
           (if range (range-fault watch range) (λ (result scope) #f))))

(define (range-fault watch range)
  (define-values (then else object)
    (values (PropSet-thn (Result-ps range)) (PropSet-els (Result-ps range)) (Result-o range)))
  (define if-true (proposition->test (watch-translator watch) then))
  (define if-false (proposition->test (watch-translator watch) else))
  (define is-object (object->test object))
  (define suspect-then (path-suspecter watch then))
  (define suspect-else (path-suspecter watch else))
  (λ (result scope)
    ((if result suspect-then suspect-else) scope)
    (cond
      [(eq? ((if result if-true if-false) scope) 'no) (cons 'proposition (if result then else))]
      [(eq? (is-object result scope) 'no) (cons 'object object)]
      [else #f])))

(define (inside tests arguments)
  (every values (map (λ (test it) (test it (make-scope arguments))) tests arguments)))

(define (mentions? rep names)
  (let/ec return
    (let visit ([part rep])
      (when (and (Path? part) (memq (Path-name part) names)) (return #t))
      (Rep-for-each part visit))
    #f))

;; The check is called in place of the operator, with the operator and the arguments.
;;   escaped     variables of which the operator's maker cannot have known
;;   passed?     whether the operator is a parameter of the enclosing function
;;   generated?  whether it is a predicate that Typed Racket made from a type
;;   unsafe?     whether the programmer wrote an unsafe operation here
(define (call-check watch site #:tail? tail? #:escaped escaped #:passed? passed?
                    #:generated? generated? #:unsafe? unsafe?)
  (define judge (results-judge watch site))
  (define types (site-operand-types site))
  (define promises
    (map (λ (arrow) (arrow->promise watch arrow (length types))) (site-arrows site)))
  (define operand-tests (map (λ (type) (if type (test-of watch type) undecided)) types))
  (define fuel (fuel-gauge))
  (define key (shared watch 'call))
  (define (mark) (call-fields watch site))
  (define imported (imported? (site-operator site)))
  (suspect-call! watch site)

  ;; A call that was checked several times has several arrows. Only one was meant
  ;; for this run, so a range is false only if all that may have been meant are.
  (define (refute kind results operator arguments fault-of)
    (define meant
      (filter (λ (it) (not (eq? (inside (promise-domain it) arguments) 'no))) promises))
    (define first (and (pair? meant) (car meant)))
    (define (keeps-its-type? it)
      (and (= (length results) 1)
           (eq? ((promise-type it) (car results) (make-scope arguments)) 'yes)))
    (define derived? (and (eq? kind 'result) first (andmap keeps-its-type? meant)))
    (define fault (and first (or derived? (not kind)) (andmap fault-of meant) (fault-of first)))
    (define (tell kind claimed fields)
      (refute! watch site kind claimed (apply show-values results)
               #:certain? (and (site-library? site)
                               (not (unbox (shared watch 'retyped)))
                               (not derived?)
                               (andmap plain? arguments)
                               (eq? (inside operand-tests arguments) 'yes))
               fields
               (blamed-field watch site (and first (promise-arrow first)))
               `((arguments ,@(map show-values arguments)))
               (if (and (primitive? operator) (not imported))
                   `((primitive ,(symbol->string (object-name operator))))
                   '())
               (if generated? '((form "make-predicate")) '())
               (if passed? (caller-field watch 'passer) '())))
    (cond
      [(not (or kind fault)) (void)]
      [unsafe? (start-trusting! watch)]
      [fault (tell (car fault)
                   (show-at-call watch (cdr fault) site)
                   (if (mentions? (cdr fault) escaped) '((escaped #t)) '()))]
      [else
       (define subject (and (pair? types) (car types)))
       (define field? (and (identifier? (site-place site)) (Instance? subject)))
       (tell (cond [field? 'field] [derived? 'outcome] [else kind])
             (show-types watch (site-results site))
             (if derived? (about-field subject) '()))]))

  (define (examine results operator arguments variables)
    (define kind (judge results (make-scope '() variables (fuel))))
    (define (fault-of promise)
      (and (pair? results)
           (null? (cdr results))
           ((promise-fault promise) (car results) (make-scope arguments variables (fuel)))))
    (when (or kind (ormap fault-of promises))
      (refute kind results operator arguments fault-of)))

  (λ (variables)
    (λ (operator . arguments)
      ;; An unsafe operation may leave any value in a container, or anywhere.
      (when (and unsafe? (not (andmap number? arguments))) (start-trusting! watch))
      ;; A call in tail position keeps no frame, unless it cannot come back to the program.
      (if (and tail? (not (and (site-library? site) (andmap plain? arguments))))
          (with-continuation-mark key mark (apply operator arguments))
          (call-with-values
           (λ () (with-continuation-mark key mark (apply operator arguments)))
           (λ results
             (examine results operator arguments variables)
             (apply values results)))))))
