#lang racket/base
;; Loads the user's modules in compiled form, and writes nothing beside them. The compilation
;; manager works in a folder of lamtr's, which starts with a copy of the user's compiled files:
;; it keeps those that are fresh, and replaces the others.

(require compiler/cm compiler/compilation-path racket/file setup/collects setup/dirs
         "guard.rkt" "project.rkt")
(provide call-compiling-into (struct-out broken-dependency))

;; What compiling a module raised, and the place of the program's `require` that led there.
(struct broken-dependency (cause place))

(define installation (filter values (list (find-collects-dir) (find-pkgs-dir))))
(define own-roots (current-compiled-file-roots))

(define (installed? path) (for/or ([folder (in-list installation)]) (inside? path folder)))

;; Calls `thunk` under `guard`, and gives its result and the user's files that it depends on.
;; `on-compile` is called when work on another module begins.
(define (call-compiling-into compiled guard on-compile thunk)
  (define (compiled-file path roots extension)
    (path-replace-extension (get-compilation-bytecode-file path #:roots roots) extension))
  ;; Left to itself, the manager touches and deletes compiled files wherever it finds them.
  (define in-our-folder (make-guard (list compiled)))
  (define files (make-hash))
  (define seen (make-hash))
  (define (adopt! path)
    (unless (hash-ref seen path #f)
      (hash-set! seen path #t)
      (hash-set! files path #t)
      (parameterize ([current-security-guard in-our-folder])
        (define (theirs extension) (compiled-file path own-roots extension))
        (define (ours extension) (compiled-file path (list compiled) extension))
        ;; Racket loads a compiled file that has no source, but ours must not stand in for one.
        (unless (or (file-exists? path) (file-exists? (path-replace-extension path #".ss")))
          (hash-set! files (theirs #".zo") #t)
          (delete-directory/files (ours #".zo") #:must-exist? #f))
        (copy-if-newer theirs ours)
        (doubt-included-files ours))))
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
                 [parallel-lock-client (make-lock-manager compiled in-our-folder on-compile)])
    ;; A module without a source passes the manager by. The manager must be the outer handler,
    ;; or it compiles nothing.
    (define load (current-load/use-compiled))
    (define manager
      (parameterize ([current-load/use-compiled (λ (path name) (when name (skip path)) (load path name))])
        (make-compilation-manager-load/use-compiled-handler #:security-guard in-our-folder)))
    (parameterize ([current-load/use-compiled manager]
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

(define (date path) (file-or-directory-modify-seconds path #f (λ () -inf.0)))

(define (copy-if-newer theirs ours)
  (when (> (date (theirs #".zo")) (date (ours #".zo")))
    (make-parent-directory* (ours #".zo"))
    ;; Our old record would vouch for the new code.
    (delete-directory/files (ours #".dep") #:must-exist? #f)
    (for ([extension '(#".dep" #".zo")] #:when (file-exists? (theirs extension)))
      (call-with-atomic-output-file
       (ours extension)
       (λ (out temporary)
         (write-bytes (file->bytes (theirs extension)) out)
         (flush-output out)
         (file-or-directory-modify-seconds temporary (date (theirs extension))))))))

;; The manager judges an included file by its date, which `mv` and `cp -p` keep. If the compiled
;; file looks old, it compares contents instead.
(define (doubt-included-files ours)
  (when (and (file-exists? (ours #".zo"))
             (for/or ([file (in-list (included-files (ours #".dep")))] #:when (file-exists? file))
               (>= (hash-ref (file-or-directory-stat file) 'change-time-seconds) (date (ours #".zo")))))
    (file-or-directory-modify-seconds (ours #".zo") 0)))

;; The files other than modules that the manager's record lists, such as those of `include`.
(define (included-files record)
  (define entries (with-handlers ([exn:fail? (λ (_) '())]) (cdddr (file->value record))))
  (for*/list ([entry (in-list entries)]
              [entry (in-value (if (and (pair? entry) (eq? (car entry) 'indirect)) (cdr entry) entry))]
              #:when (and (pair? entry) (eq? (car entry) 'ext)))
    (if (bytes? (cdr entry)) (bytes->path (cdr entry)) (collects-relative->path (cdr entry)))))

;; Keeps two workers from compiling one module. The lock goes with its process, should that die.
(define (make-lock-manager compiled guard on-wait)
  (define held (make-hash))
  (λ (command code)
    (define found (if (bytes? code) (bytes->path code) code))
    ;; While another worker replaces our file, the manager finds the user's.
    (define path (if (inside? found compiled) found (reroot-path found compiled)))
    (parameterize ([current-security-guard guard])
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
