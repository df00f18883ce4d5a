#lang racket/base
;; Loads the user's modules in compiled form, and writes nothing beside them. The compilation
;; manager works in a folder of lamtr's, which starts with a copy of the user's compiled files:
;; it keeps those that are fresh, and replaces the others.

(require compiler/cm compiler/compilation-path racket/file setup/dirs "project.rkt")
(provide call-compiling-into (struct-out broken-dependency))

;; What compiling a module raised, and the place of the program's `require` that led there.
(struct broken-dependency (cause place))

(define installation (filter values (list (find-collects-dir) (find-pkgs-dir))))
(define own-roots (current-compiled-file-roots))
(define unguarded (current-security-guard))

(define (installed? path) (for/or ([folder (in-list installation)]) (inside? path folder)))

;; Calls `thunk` under `guard`, and gives its result and the user's files that it depends on.
;; `on-compile` is called when work on another module begins.
(define (call-compiling-into compiled guard on-compile thunk)
  (define (compiled-file path roots extension)
    (path-replace-extension (get-compilation-bytecode-file path #:roots roots) extension))
  (define files (make-hash))
  (define seen (make-hash))
  (define (adopt! path)
    (unless (hash-ref seen path #f)
      (hash-set! seen path #t)
      (hash-set! files path #t)
      (parameterize ([current-security-guard unguarded])
        (copy-if-newer (λ (extension) (compiled-file path own-roots extension))
                       (λ (extension) (compiled-file path (list compiled) extension))))))
  (define (skip path)
    (define simple (simplify-path path))
    (cond
      [(installed? simple) (or (file-stamp-in-paths simple installation) (cons -inf.0 ""))]
      [else (adopt! simple) #f]))
  (define (note-reading who path modes)
    (when (and path (memq 'read modes) (eq? who 'open-input-file))
      (define simple (simplify-path (path->complete-path path) #f))
      (unless (or (installed? simple) (inside? simple compiled) (regexp-match? #rx"[.](zo|dep)$" simple))
        (hash-set! files simple #t))))
  (parameterize ([current-compiled-file-roots (cons compiled own-roots)]
                 [manager-skip-file-handler skip]
                 [manager-compile-notify-handler (λ (_) (on-compile))]
                 [parallel-lock-client (make-lock-manager on-compile)])
    (parameterize ([current-load/use-compiled
                    (make-compilation-manager-load/use-compiled-handler #t #:security-guard unguarded)]
                   [current-module-name-resolver (blaming (current-module-name-resolver))]
                   [current-security-guard (make-security-guard guard note-reading void)])
      (define result (thunk))
      (values result
              (for*/list ([path (in-hash-keys files)]
                          [file (cons path (included-files (compiled-file path (list compiled) #".dep")))])
                file)))))

;; A resolver whose outermost failure tells which `require` it was for.
(define (blaming resolve)
  (define outermost? (make-parameter #t))
  (case-lambda
    [(name namespace) (resolve name namespace)]
    [(path from stx load?)
     (define (blame cause)
       (define start (and stx (syntax-position stx)))
       (raise (broken-dependency cause (and start (list start (+ start (or (syntax-span stx) 0)))))))
     (if (and load? stx (outermost?))
         (with-handlers ([exn:fail? blame])
           (parameterize ([outermost? #f]) (resolve path from stx load?)))
         (resolve path from stx load?))]))

(define (copy-if-newer theirs ours)
  (define (date path) (file-or-directory-modify-seconds path #f (λ () -inf.0)))
  (when (and (file-exists? (theirs #".dep")) (> (date (theirs #".zo")) (date (ours #".zo"))))
    (make-parent-directory* (ours #".zo"))
    (for ([extension '(#".dep" #".zo")])
      (call-with-atomic-output-file
       (ours extension)
       (λ (out temporary)
         (write-bytes (file->bytes (theirs extension)) out)
         (flush-output out)
         (file-or-directory-modify-seconds temporary (date (theirs extension))))))))

;; The files other than modules that the manager's record lists, such as those of `include`.
(define (included-files record)
  (define entries (with-handlers ([exn:fail? (λ (_) '())]) (cdddr (file->value record))))
  (for*/list ([entry (in-list entries)]
              [entry (in-value (if (and (pair? entry) (eq? (car entry) 'indirect)) (cdr entry) entry))]
              #:when (and (pair? entry) (eq? (car entry) 'ext) (bytes? (cdr entry))))
    (bytes->path (cdr entry))))

;; Keeps two workers from compiling one module. The lock goes with its process, should that die.
(define (make-lock-manager on-wait)
  (define held (make-hash))
  (λ (command code)
    (define path (if (bytes? code) (bytes->path code) code))
    (parameterize ([current-security-guard unguarded])
      (case command
        [(lock)
         (define (identity) (and (file-exists? path) (file-or-directory-identity path)))
         (define before (identity))
         (make-parent-directory* path)
         (define lock (open-output-file (path-replace-extension path #".lock") #:exists 'append))
         (let wait ()
           (unless (port-try-file-lock? lock 'exclusive)
             (on-wait)
             (sleep 0.02)
             (wait)))
         (define ours? (or (not (identity)) (equal? before (identity))))
         (if ours? (hash-set! held path lock) (close-output-port lock))
         ours?]
        [else (close-output-port (hash-ref held path))]))))
