#lang racket/base
;; The monitor: `racket -t monitor.rkt` makes every typed module that the process
;; then compiles test Typed Racket's beliefs as it runs. docs/reference/monitor.md
;; says which.
;;
;; It stands in for Typed Racket's optimizer, the one pass that is handed each
;; form with the checker's tables still at hand. So it needs no language of its
;; own, reaches submodules, and believes just what the optimizer would.
;;
;; It speaks on the process's own standard error, in lines that begin with the
;; value of LAMTR_MONITOR, which the program cannot read:
;;   (accepted)                     `main` has compiled the program
;;   (placed COUNT)                 a form with so many checks starts to run
;;   (trusting)                     the run now rests on an unsafe promise
;;   (failed (FIELD VALUE) ...)     the call under which an uncaught error arose
;;   (belief (FIELD VALUE) ...)     the first false belief; the process then exits

(require (only-in setup/collects path->collects-relative)
         (only-in "monitor-source.rkt" index-source source-promises? source-retypes?)
         (only-in "project.rkt" folder-of inside?))

(define mark (getenv "LAMTR_MONITOR"))
(environment-variables-set! (current-environment-variables) #"LAMTR_MONITOR" #f)
(environment-variables-set! (current-environment-variables) #"PLT_TR_NO_OPTIMIZE" #f)
(define stderr (current-error-port))

(define (tell event)
  (write-string (format "\n~a ~a\n" mark (r6rs event)) stderr)
  (flush-output stderr))

(define (r6rs datum)
  (define (escape special) (format "\\x~x;" (char->integer (string-ref special 0))))
  (cond
    [(string? datum) (format "\"~a\"" (regexp-replace* #px"[\"\\\\\u0000-\u001f]" datum escape))]
    [(list? datum) (map r6rs datum)]
    [else datum]))

(define collections (make-hash))
(define (collection-of path)
  (define relative (path->collects-relative path #:cache collections))
  (and (pair? relative) (cadr relative)))

;; The program is a copy, which lies at its real path under a folder of this name.
(define (program-folder)
  (bytes->path (regexp-replace #rx#"^.*/copy-of-the-program/" (path->bytes (current-directory)) #"/")))

(define (parent path) (simplify-path (build-path path 'up) #f))
(define collects (parent (parent (collection-file-path "base.rkt" "racket"))))
(define checker (parent (parent (collection-file-path "core.rkt" "typed-racket"))))

;; The project is what lies in no collection, or in that of the program, unless
;; that one comes with Racket.
(define (library? path)
  ;; These two hold nearly all that is loaded, and finding a collection is slow.
  (or (inside? path collects)
      (inside? path checker)
      (let ([collection (collection-of path)])
        (and collection
             (or (inside? path (parent checker))
                 (not (equal? collection
                              (collection-of (build-path (program-folder) "main.rkt")))))))))

;; Each module is compiled with a checker and an instrumenter of its own. This is
;; what they share. It is a procedure, since quoting would make a table immutable.
(define shared
  (hasheq 'tell tell 'library? library? 'trusting (box #f) 'call (make-continuation-mark-key)
          'compiling (make-parameter #f) 'promised (box #f) 'retyped (box #f)))
(define (session key) (hash-ref shared key))

(define display-error (error-display-handler))
(error-display-handler
 (λ (message error)
   (define call
     (and (exn:fail:contract? error)
          (continuation-mark-set-first (exn-continuation-marks error) (session 'call))))
   (when call (tell (cons 'failed (call))))
   (display-error message error)))

(define instrumenter
  (build-path (folder-of (variable-reference->module-source (#%variable-reference)))
              "monitor-instrument.rkt"))

(define optimizer (collection-file-path "optimizer.rkt" "typed-racket" "optimizer"))

(define (declare-stand-in)
  (eval (datum->syntax
         #f
         `(,(namespace-module-identifier) optimizer '#%kernel
            (#%require (file ,(path->string instrumenter)))
            (#%provide optimize-top)
            (define-values (optimize-top) (make-instrumenter ',session))))))

;; Compiled code has no checks, and code with checks cannot be saved, so the
;; project is loaded from its sources.
(define load/use-compiled (current-load/use-compiled))
(define compiled-paths (use-compiled-file-paths))
(define (compiled? path) (or (library? path) (equal? (folder-of path) (folder-of instrumenter))))
(current-load/use-compiled
 (λ (path name)
   (if (equal? path optimizer)
       (declare-stand-in)
       (parameterize ([use-compiled-file-paths (if (compiled? path) compiled-paths '())])
         (load/use-compiled path name)))))

;; A module with the option #:no-optimize would never reach the stand-in.
(define (allow-optimizer form)
  (define parts (syntax->list form))
  (define (named? part names) (memq (syntax-e part) names))
  (if (and (pair? parts) (named? (car parts) '(module module* module+ begin #%module-begin)))
      (datum->syntax form
                     (for/list ([part (in-list parts)] #:unless (named? part '(#:no-optimize)))
                       (allow-optimizer part))
                     form
                     form)
      form))

(define evaluate (current-eval))
(current-eval
 (λ (form)
   (cond
     [(not (syntax? form)) (evaluate form)]
     [(project-module? form) (declare (allow-optimizer form))]
     [else (evaluate (allow-optimizer form))])))

(define (project-module? form)
  (and (current-module-declare-name)
       (path? (syntax-source form))
       (not (library? (syntax-source form)))))

;; A module that gets no checks can still pass on an unsafe import, or a macro for one.
(define (declare module)
  (parameterize ([(session 'compiling) module]) (evaluate module))
  (define source (index-source module library?))
  (when (source-promises? source) (set-box! (session 'promised) #t))
  (when (source-retypes? source) (set-box! (session 'retyped) #t)))

;; `racket -t monitor.rkt -m FILE` runs the file as `racket` does, and then its tests.
(provide main)
(define (main file)
  (define program (path->complete-path file))
  (define (require-part name)
    (when (module-declared? `(submod ,program ,name) #t)
      (dynamic-require `(submod ,program ,name) #f)))
  (parameterize ([current-command-line-arguments (vector)]
                 [current-namespace (make-base-empty-namespace)])
    (module-declared? program #t)
    (tell '(accepted))
    (require-part 'configure-runtime)
    (dynamic-require program #f)
    (for-each require-part '(main test))))
