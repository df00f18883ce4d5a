#lang racket/base
;; A worker of lamtr's fast oracle: `racket driver.rkt LANGUAGE SUBMODULE ...`.
;; The submodules are run after `main`.
;;
;; It reads one request at a time, each path a list of bytes:
;;   (check PROGRAM FOLDER STDOUT STDERR)   give the verdict
;;   (run PROGRAM FOLDER STDOUT STDERR)     and run the program if it is accepted
;; and writes one event a line:
;;   (ready HEAP-BYTES)                     waiting for a request
;;   (checked ACCEPTED? ERRORS MILLISECONDS)  ERRORS as `raco make` would print them
;;   (forked PID)                           the program has a process of its own
;;   (reaped WAIT-STATUS)                   which has ended
;;
;; No code of a program ever runs in the worker itself, only in a fork of it.

(require "guard.rkt" "host.rkt" "system.rkt")

(struct request (run? program folder stdout stderr))

(define requests (current-input-port))
(define events (current-output-port))
(define arguments (map string->symbol (vector->list (current-command-line-arguments))))
(define submodules (if (pair? arguments) (cdr arguments) '()))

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
         (eq? (car datum) 'run)
         (for/list ([path (in-list (cdr datum))]) (bytes->path (list->bytes path)))))

;; Gives the value of `thunk`, or prints what it raises as Racket does and gives #f.
(define (or-print-error thunk)
  (let/ec escape
    (parameterize ([error-escape-handler (λ () (escape #f))])
      (call-with-exception-handler (uncaught-exception-handler) thunk))))

;; Announces the verdict of `compile`, and gives its value or #f.
(define (announce-check compile)
  (define errors (open-output-string))
  (define start (current-process-milliseconds))
  (define result
    (parameterize ([current-error-port errors] [current-output-port (open-output-bytes)])
      (or-print-error compile)))
  (announce 'checked (and result #t) (get-output-string errors)
            (- (current-process-milliseconds) start))
  result)

;; Only in a fork does this return. It gives the code of a program that the host
;; has accepted, or #f for a program that needs a module of its own.
(define (serve language check)
  (define request (next-request))
  (define program (request-program request))
  (define-values (body code)
    (parameterize ([current-security-guard (make-guard #f)]
                   [current-directory-for-user (folder-of program)])
      (define body (and check (read-body program language)))
      (values body (and body (announce-check (λ () (check body)))))))
  (cond
    [(and body (not (and code (request-run? request)))) (serve language check)]
    [(fork) => (λ (child)
                 (announce 'reaped (wait-for child))
                 (serve language check))]
    [else (announce 'forked (process-id))
          (values request code)]))

(define (folder-of path)
  (define-values (folder name directory?) (split-path path))
  folder)

;; In the fork: declares the program unless the host has, runs it, and exits.
(define (finish request declared)
  (define program (request-program request))
  (define stdout (open-output-file (request-stdout request)))
  (define stderr (open-output-file (request-stderr request)))
  (define (leave status)
    (for ([port (list stdout stderr)] #:unless (port-closed? port)) (flush-output port))
    (exit-at-once status))
  (putenv "TMPDIR" (path->string (request-folder request)))
  (parameterize ([current-security-guard (make-guard (request-folder request))]
                 [current-directory (folder-of program)]
                 [current-directory-for-user (folder-of program)]
                 [current-command-line-arguments (vector)]
                 [current-input-port (open-input-bytes #"")]
                 [current-output-port stdout]
                 [current-error-port stderr]
                 [current-pseudo-random-generator (make-pseudo-random-generator)]
                 [exit-handler (λ (status) (leave (if (byte? status) status 0)))])
    (define (declare-own) (module-declared? program #t) program)
    (define module (or declared (announce-check declare-own)))
    (define (run)
      (unless declared (require-if-present `(submod ,program configure-runtime)))
      (dynamic-require module #f)
      (for ([name (cons 'main submodules)] #:unless declared)
        (require-if-present `(submod ,program ,name)))
      #t)
    (leave (if (and module (request-run? request) (or-print-error run)) 0 1))))

(define (require-if-present module)
  (when (module-declared? module #t) (dynamic-require module #f)))

(module+ main
  (define language (car arguments))
  (define forked-for #f)
  (exit-when-orphaned)
  (current-namespace (make-base-namespace))
  (define declared
    (let/ec leave-host
      ;; Should the host fail to compile a program that it has accepted, a
      ;; module of its own has the last word.
      (with-handlers ([(λ (_) forked-for) (λ (_) #f)])
        (call-with-host language
                        (λ (check)
                          (collect-garbage)
                          (define-values (request code) (serve language check))
                          (set! forked-for request)
                          (or code (leave-host #f)))))))
  (finish forked-for declared))
