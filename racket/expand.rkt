#lang racket/base
;; A worker that expands typed modules without checking them: `racket expand.rkt COMPILED`.
;; COMPILED is the folder for the compiled form of the user's modules.
;;
;; It reads one request at a time, each path a list of bytes:
;;   (expand PROGRAM FOLDER UNIT OUTPUT)   write the expansion of a unit (expand-units.rkt) to
;;                                   OUTPUT, as if PROGRAM lay in FOLDER
;; and writes one event a line:
;;   (ready)                         waiting for a request
;;   (forked PID)                    the request has a process of its own
;;   (compiling)                     which has turned to another dependency
;;   (reaped WAIT-STATUS)            and has ended
;;
;; OUTPUT gets two lines. The first is `(UNITS FILE ...)`: the number of the program's units, and
;; the user's files that were read. The second is one of
;;   (expanded MODULE)               as expand-syntax.rkt describes it
;;   (untyped LANGUAGE)
;;   (failed KIND START END MESSAGE) KIND is `syntax`, `dependency` or `macro`
;;
;; Most of an expansion's time goes into instantiating Typed Racket's macros. So the worker
;; begins one module, the host, and each of its forks expands a program as the host's body.

(require racket/runtime-path
         "expand-compile.rkt" "expand-units.rkt" "guard.rkt" "system.rkt")

(define-runtime-path syntax-writer "expand-syntax.rkt")

(define requests (current-input-port))
(define events (current-output-port))

(define (announce . fields)
  (writeln fields events)
  (flush-output events))

;; Calls `(use expand describe)` from inside the host. `(expand language forms)` gives the
;; expansion of a module's body, and `describe` is that of expand-syntax.rkt.
(define (call-with-host use)
  (eval '(module host-language '#%kernel
           (#%require (only typed/racket) (for-syntax '#%kernel))
           (#%provide (rename call-body #%module-begin))
           (define-syntaxes (call-body)
             (lambda (form) ((syntax-e (cadr (syntax-e form))) form)))))
  (define (body form)
    (define into-host (make-syntax-delta-introducer (datum->syntax form 'here) #f))
    ;; The body has one scope more than its language, so that it may shadow it.
    (define (expand language forms)
      (define (with-new-scope stx) ((make-syntax-introducer #t) stx 'add))
      (define imports (datum->syntax #f language))
      (define parts (list imports (with-new-scope (datum->syntax #f forms))))
      (syntax-case (with-new-scope (into-host (datum->syntax #f parts) 'add)) ()
        [(imports forms)
         (local-expand #'(#%plain-module-begin (#%require imports) . forms)
                       'module-begin
                       (list #'module*))]))
    (use expand (dynamic-require syntax-writer 'describe)))
  (eval `(module host 'host-language ,body)))

;; Makes Typed Racket load the parts that it loads lazily.
(define warm-up
  '((struct warm-struct ([a : Integer]))
    (require/typed racket/base [(add1 warm-import) (-> Integer Integer)])
    (define (warm-function [x : Any] #:k [k : Any 1]) : Any
      (for/list : Any ([i (in-range 1)]) (match x [(warm-struct a) (cast (+ a i) Integer)])))))

(define (serve compiled expand describe)
  (announce 'ready)
  (define request (read requests))
  (when (eof-object? request) (exit-at-once 0))
  (define (path bytes) (bytes->path (list->bytes bytes)))
  (cond
    [(fork) => (λ (child) (announce 'reaped (wait-for child)))]
    [else
     (announce 'forked (process-id))
     (define-values (_ program folder unit output) (apply values request))
     (define lines (answer (path program) (path folder) unit compiled expand describe))
     (call-with-output-file* (path output) #:exists 'truncate
       (λ (out) (for ([datum (in-list lines)]) (writeln datum out))))
     (exit-at-once 0)])
  (serve compiled expand describe))

(define (answer program folder index compiled expand describe)
  (define count 1)
  (define (in-the-program thunk)
    (parameterize ([current-load-relative-directory folder]
                   [current-directory folder]
                   [current-directory-for-user folder]
                   [current-input-port (open-input-bytes #"")]
                   [current-output-port (open-output-bytes)]
                   [current-error-port (open-output-bytes)]
                   [exit-handler (λ (_) (error "a macro called `exit`"))])
      (call-compiling-into compiled (make-guard '()) (λ () (announce 'compiling)) thunk)))
  (define (attempt)
    (define units (read-units program))
    (set! count (length units))
    (define unit (list-ref units index))
    (if (unit-typed? unit)
        `(expanded ,(describe (expand (unit-language unit) (unit-forms unit)) program (unit-templates unit)))
        `(untyped ,(format "~s" (unit-language unit)))))
  (define-values (outcome files)
    (in-the-program (λ () (with-handlers ([(λ (_) #t) (λ (raised) (failure raised program))]) (attempt)))))
  (list (cons count (map path->string files)) outcome))

(define (failure raised program)
  (define (message raised)
    (if (exn? raised) (exn-message raised) (format "a macro raised ~e" raised)))
  (define (place raised)
    (for/first ([place (if (exn:srclocs? raised) ((exn:srclocs-accessor raised) raised) '())]
                #:when (and (equal? (srcloc-source place) program) (srcloc-position place)))
      (list (srcloc-position place) (+ (srcloc-position place) (or (srcloc-span place) 0)))))
  (define kind
    (cond
      [(or (broken-dependency? raised) (exn:missing-module? raised)) 'dependency]
      [(exn:fail:read? raised) 'syntax]
      ;; The host is no real module, so a real one must fail in the same words.
      [(and (exn:fail:syntax? raised)
            (equal? (message raised) (with-handlers ([(λ (_) #t) message]) (expand-file program))))
       'syntax]
      [else 'macro]))
  (define-values (cause where)
    (if (broken-dependency? raised)
        (values (broken-dependency-cause raised) (broken-dependency-place raised))
        (values raised #f)))
  `(failed ,kind ,@(or (place cause) where '(0 0)) ,(message cause)))

(define (expand-file program)
  (parameterize ([current-namespace user-namespace])
    (expand (read-module program))))

(define user-namespace (make-base-namespace))

(module+ main
  (define compiled (string->path (vector-ref (current-command-line-arguments) 0)))
  (exit-when-orphaned)
  (current-namespace user-namespace)
  (call-with-host (λ (expand describe)
                    (describe (expand 'typed/racket warm-up) #f '())
                    (collect-garbage)
                    (serve compiled expand describe))))
