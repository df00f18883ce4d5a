#lang racket/base
;; A worker of lamtr's fast oracle: `racket driver.rkt LANGUAGE [MONITOR]`.
;; With the path of monitor.rkt, programs run under it, and so do their tests.
;;
;; It reads one request at a time, each path a list of bytes:
;;   (TASK ISOLATE? MIRROR? PROGRAM FOLDER STDOUT STDERR COMPILED)
;; TASK is `check` for the verdict alone, and `run` or `run-optimized` to run an
;; accepted program too; with ISOLATE?, always in a process of its own. MIRROR? says
;; that FOLDER is a mirror, and COMPILED, unless it is #f, takes the compiled files
;; of the user's modules (see project.rkt).
;;
;; It writes one event a line:
;;   (ready HEAP-BYTES)                     waiting for a request
;;   (rewrote LINE COLUMN EXPRESSION KIND)  an entry of the optimizer's log
;;   (checked ACCEPTED? ERRORS MILLISECONDS)  ERRORS as `raco make` would print them
;;   (forked PID)                           the program has a process of its own
;;   (ended WAIT-STATUS)                    its run is over, there or in the worker

(require "guard.rkt" "host.rkt" "in-place.rkt" "project.rkt" "system.rkt")

(struct request (task isolate? mirror? program folder stdout stderr compiled))

(define (request-run? request) (not (eq? (request-task request) 'check)))

(define requests (current-input-port))
(define events (current-output-port))
(define arguments (vector->list (current-command-line-arguments)))
(define monitor (and (= (length arguments) 2) (string->path (cadr arguments))))

(define (announce name . fields)
  (fprintf events "(~a" name)
  (for ([field (in-list fields)])
    (fprintf events " ~a" (if (string? field) (r6rs-string field) field)))
  (write-string ")\n" events)
  (flush-output events))

(define (r6rs-string text)
  (define (escape special) (format "\\x~x;" (char->integer (string-ref special 0))))
  (string-append "\"" (regexp-replace* #px"[\"\\\\\u0000-\u001f]" text escape) "\""))

(define (next-request)
  (announce 'ready (current-memory-use))
  (define datum (read requests))
  (when (eof-object? datum) (exit-at-once 0))
  (apply request
         (for/list ([field (in-list datum)])
           (if (pair? field) (bytes->path (list->bytes field)) field))))

;; Typed Racket reads this for each module.
(define (set-optimizer! on?)
  (environment-variables-set! (current-environment-variables)
                              #"PLT_TR_NO_OPTIMIZE"
                              (and (not on?) #"1")))

(define optimizer-log (make-log-receiver (current-logger) 'debug 'TR-optimizer))

;; The log's entries are prefabs: a kind, a message, the code, and the nearest code with a place.
(define (announce-rewrites program)
  (define event (sync/timeout 0 optimizer-log))
  (when event
    (define entry (vector-ref event 2))
    (define key (prefab-struct-key entry))
    (when (and (pair? key) (eq? (car key) 'opt-log-entry))
      (define fields (struct->vector entry))
      (define code (vector-ref fields 4))
      (define here? (equal? (syntax-source code) program))
      (announce 'rewrote
                (and here? (syntax-line code))
                (and here? (syntax-column code))
                (parameterize ([error-print-width 200]) (format "~.s" (syntax->datum code)))
                (vector-ref fields 1)))
    (announce-rewrites program)))

;; Gives the value of `thunk`, or prints what it raises as Racket does and gives #f.
(define (or-print-error thunk)
  (let/ec escape
    (parameterize ([error-escape-handler (λ () (escape #f))])
      (call-with-exception-handler (uncaught-exception-handler) thunk))))

;; Announces the verdict of `compile`, and gives its value or #f.
(define (announce-check program compile)
  (define errors (open-output-string))
  (define start (current-process-milliseconds))
  (define result
    (parameterize ([current-error-port errors] [current-output-port (open-output-bytes)])
      (or-print-error compile)))
  (announce-rewrites program)
  (announce 'checked (and result #t) (get-output-string errors)
            (- (current-process-milliseconds) start))
  result)

;; Only in a fork does this return. It gives the code of a program that the host
;; has accepted, or #f for a program that needs a module of its own.
(define (serve language check run-in-place)
  (define request (next-request))
  (define program (request-program request))
  (set-optimizer! (eq? (request-task request) 'run-optimized))
  (define-values (body code)
    (parameterize ([current-security-guard (make-guard '())]
                   [current-directory-for-user (folder-of program)])
      (define body (and check (read-body program language)))
      (values body (and body (announce-check program (λ () (check body)))))))
  (define (done status)
    (when status (announce 'ended status))
    (serve language check run-in-place))
  (cond
    [(and body (not (and code (request-run? request)))) (done #f)]
    [(and body
          (not (request-isolate? request))
          (not (needs-own-process? body))
          (run-in-place (run-time-forms code) (folder-of program)))
     => (λ (result)
          (for ([file (list (request-stdout request) (request-stderr request))]
                [output (in-list (cdr result))]
                #:unless (equal? output #""))
            (call-with-output-file* file (λ (out) (write-bytes output out))))
          (done (* 256 (car result))))]
    [(fork) => (λ (child) (done (wait-for child)))]
    [else (announce 'forked (process-id))
          (values request code)]))

;; In the fork: declares the program unless the host has, runs it, and exits.
(define (finish request declared)
  (define program (request-program request))
  (define stdout (open-output-file (request-stdout request)))
  (define stderr (open-output-file (request-stderr request)))
  (define (leave status)
    (for ([port (list stdout stderr)] #:unless (port-closed? port)) (flush-output port))
    (exit-at-once status))
  (define-values (folder compiled) (values (request-folder request) (request-compiled request)))
  (putenv "TMPDIR" (path->string folder))
  (current-security-guard (make-guard (filter values (list folder compiled))))
  (when (request-mirror? request) (mirror! folder program))
  (when compiled (compile-into! compiled #:except (λ (path) (inside? path folder))))
  (parameterize ([current-directory (folder-of program)]
                 [current-directory-for-user (folder-of program)]
                 [current-command-line-arguments (vector)]
                 [current-input-port (open-input-bytes #"")]
                 [current-output-port stdout]
                 [current-error-port stderr]
                 [current-pseudo-random-generator (make-pseudo-random-generator)]
                 [exit-handler (λ (status) (leave (if (byte? status) status 0)))])
    (define (declare-own) (module-declared? program #t) program)
    (define module (or declared (announce-check program declare-own)))
    (define (run)
      (unless declared (configure-runtime program))
      (dynamic-require module #f)
      (for ([name (if monitor '(main test) '(main))] #:unless declared)
        (define submodule `(submod ,program ,name))
        (when (module-declared? submodule #t) (dynamic-require submodule #f)))
      #t)
    (leave (if (and module (request-run? request) (or-print-error run)) 0 1))))

(module+ main
  (define language (string->symbol (car arguments)))
  (define forked-for #f)
  (exit-when-orphaned)
  (when monitor (dynamic-require monitor #f))
  (current-namespace (make-base-namespace))
  (define run-in-place (make-runner))
  (define declared
    (let/ec leave-host
      ;; Should the host fail to compile a program that it has accepted, a
      ;; module of its own has the last word.
      (with-handlers ([(λ (_) forked-for) (λ (_) #f)])
        (call-with-host language
                        (λ (check)
                          (collect-garbage)
                          (define-values (request code) (serve language check run-in-place))
                          (set! forked-for request)
                          (or code (leave-host #f)))))))
  (finish forked-for declared))
