#lang racket/base
;; Lets a program see the user's files, and change none of them.
;;
;; The user's modules are loaded where they are, and compiled into a folder of
;; ours. The program itself lies in a mirror: a folder that stands for the root of
;; the file system, and gets a copy of each file at the moment it is asked for.

(provide compile-into! mirror! configure-runtime inside? folder-of)

;; By spelling alone, which decides in a folder that holds no links.
(define (inside? path folder)
  (and (path-inside (simplify-path (path->complete-path path) #f) folder) #t))

;; The steps that lead from `folder` to `path`, if it is spelled as starting there.
(define (path-inside path folder)
  (let compare ([steps (explode-path path)] [prefix (explode-path folder)])
    (cond
      [(null? prefix) steps]
      [(and (pair? steps) (equal? (car steps) (car prefix))) (compare (cdr steps) (cdr prefix))]
      [else #f])))

(define (folder-of path)
  (define-values (folder name directory?) (split-path path))
  folder)

;; ---------------------------------------------------------------------------
;; Compiled files

;; From now on, each module that is not Racket's own is brought up to date as by
;; `raco make` before it is loaded. The user's compiled files are used where they
;; are fresh, and new ones go under `folder`. A module for which `own?` holds is
;; left to whoever loads it. Gives a `manager-skip-file-handler` that keeps a
;; compilation manager of the caller's to the same rules.
(define (compile-into! folder #:except [own? (λ (_) #f)])
  (define usual-roots (current-compiled-file-roots))
  (define installation
    (list (simplify-path (build-path (collection-file-path "base.rkt" "racket") 'up 'up) #f)
          (simplify-path (build-path (collection-file-path "core.rkt" "typed-racket") 'up 'up 'up)
                         #f)))
  (define (installed? path) (ormap (λ (it) (inside? path it)) installation))
  (define namespace (current-namespace))
  ;; Most programs need no module of the user's, and so no compilation manager.
  (define (manager name [module 'compiler/cm])
    (parameterize ([current-namespace namespace]) (dynamic-require module name)))
  (define (stamp path)
    (cond
      [(installed? path) ((manager 'file-stamp-in-paths) path installation)]
      [else (adopt-compiled-files path folder usual-roots
                                  (manager 'get-compilation-bytecode-file
                                           'compiler/compilation-path))
            #f]))
  (define compile #f)
  (define load-module (current-load/use-compiled))
  (current-compiled-file-roots (cons folder usual-roots))
  (current-load/use-compiled
   (λ (path name)
     (when (and name (not (installed? path)) (not (own? path)) (file-exists? path))
       (unless compile (set! compile ((manager 'make-caching-managed-compile-zo))))
       (parameterize ([(manager 'manager-skip-file-handler) stamp]) (compile path)))
     (load-module path name)))
  stamp)

;; The compilation manager touches and deletes compiled files where it finds
;; them, so it is given copies.
(define (adopt-compiled-files source folder roots bytecode-file)
  (define ours (bytecode-file source #:roots (list folder)))
  (define theirs (bytecode-file source #:roots roots))
  (unless (file-exists? ours)
    (for ([extension (in-list '(#".dep" #".zo"))])
      (define from (path-replace-extension theirs extension))
      (when (file-exists? from)
        (make-folders (folder-of ours))
        (copy-with-date from (path-replace-extension ours extension))))))

(define (make-folders folder)
  (unless (directory-exists? folder)
    (make-folders (folder-of folder))
    (make-directory folder)))

(define (copy-with-date from to)
  (copy-file from to #t)
  (file-or-directory-modify-seconds to (file-or-directory-modify-seconds from)))

;; ---------------------------------------------------------------------------
;; The mirror

(define largest-file (* 256 1024 1024))

;; From now on `root` mirrors the file system. With the root /tmp/r and the program
;; /tmp/r/home/me/main.rkt, "data.txt" is a copy of /home/me/data.txt, and the module
;; "util.rkt" is /home/me/util.rkt itself, as it is to every other module.
(define (mirror! root program)
  (define (original path)
    (define steps (path-inside path root))
    (and steps (apply build-path "/" steps)))
  (copy-on-demand! root original)
  (define resolve (current-module-name-resolver))
  (define (redirect module from)
    (define name (resolved-module-path-name (resolve module from #f #f)))
    (define file (if (pair? name) (car name) name))
    (define real (and (path? file) (not (equal? file program)) (original file)))
    (cond
      [(not (and real (or (file-exists? real) (file-exists? (path-replace-extension real #".ss")))))
       module]
      [(pair? name) `(submod ,real ,@(cdr name))]
      [else real]))
  (current-module-name-resolver
   (case-lambda
     [(name namespace) (resolve name namespace)]
     [(module from syntax load?)
      (resolve (if (names-a-file? module) (redirect module from) module) from syntax load?)])))

(define (names-a-file? module)
  (or (string? module)
      (path? module)
      (and (pair? module)
           (case (car module)
             [(file) #t]
             [(submod) (and (not (member (cadr module) '("." ".."))) (names-a-file? (cadr module)))]
             [else #f]))))

;; A security guard hears of each use of a file just before it happens.
(define (copy-on-demand! root original)
  (define outer (current-security-guard))
  ;; So that what the program has deleted does not come back.
  (define seen (make-hash))
  ;; A file that has only been listed is empty, and dated 1970.
  (define (placeholder? path)
    (and (file-exists? path) (zero? (file-or-directory-modify-seconds path))))
  (define (bring path contents?)
    (define real (original path))
    (define new? (not (or (hash-ref seen path #f) (file-exists? path) (directory-exists? path))))
    (hash-set! seen path #t)
    (cond
      [(not (and real (directory-exists? (folder-of path)))) (void)]
      ;; The program is to be compiled afresh.
      [(regexp-match? #rx#"/compiled$" (path->bytes path)) (void)]
      [(directory-exists? real) (when new? (make-directory path))]
      [(not (file-exists? real)) (void)]
      [(and contents? (or new? (placeholder? path)))
       (when (> (file-size real) largest-file)
         (error 'lamtr "a program may not use a file of more than 256 MiB: ~a" real))
       (copy-with-date real path)]
      [new? (close-output-port (open-output-file path))
            (file-or-directory-modify-seconds path 0)]))
  (define (before-use who path modes)
    (define steps (and path (path-inside (path->complete-path path) root)))
    (when steps
      (parameterize ([current-security-guard outer])
        (define end
          (for/fold ([path root]) ([step (in-list steps)])
            (define next (simplify-path (build-path path step) #f))
            (when (path? step) (bring next #t))
            next))
        (define real (original end))
        (when (and (eq? who 'directory-list) real (directory-exists? real))
          (for ([name (in-list (directory-list real))])
            (bring (build-path end name) #f))))))
  (current-security-guard (make-security-guard outer before-use void void)))

;; What `racket FILE` does first, and skips if another module comes before FILE.
(define (configure-runtime program)
  (define module `(submod ,program configure-runtime))
  (when (module-declared? module #t) (dynamic-require module #f)))
