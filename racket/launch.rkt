#lang racket/base
;; Goes before plain `raco make` or `racket` on a program that uses the user's
;; files, so that they see those files and write nothing beside them.

(require "guard.rkt" "project.rkt")
(provide prepare!)

;; `stage` is `make`, `run` or `monitor`. `compiled` and `mirror?` are as in driver.rkt.
(define (prepare! stage program root compiled mirror?)
  (define (own? path) (inside? path root))
  (when mirror?
    (define folders (cons (folder-of root) (if compiled (list compiled) '())))
    (current-security-guard (make-guard folders #:only-files? #t))
    (mirror! root program))
  (define stamp (and compiled (compile-into! compiled #:except own?)))
  (case stage
    [(make)
     ;; The manager takes "util.rkt" for a file in the mirror, which is never loaded.
     ((dynamic-require 'compiler/cm 'manager-skip-file-handler)
      (λ (path)
        (cond
          [(equal? path program) #f]
          [(own? path) (cons -inf.0 "")]
          [else (stamp path)])))]
    [(run) (configure-runtime program)]
    [(monitor) (void)]))
