#lang racket/base
;; What a program may do to the machine: read anything, and write in its own
;; folders. It gets no network, no subprocess and no links.

(require "project.rkt")
(provide make-guard)

;; With `only-files?`, writing is all that is restricted.
(define (make-guard folders #:only-files? [only-files? #f] #:on-refusal [notify void])
  (define (writable? path)
    (and path
         (or (equal? path (string->path "/dev/null"))
             (ormap (λ (folder) (inside? path folder)) folders))))
  (define (check-file who path modes)
    ;; Racket counts moving a file away as reading it.
    (define changes?
      (or (memq 'write modes) (memq 'delete modes) (eq? who 'rename-file-or-directory)))
    (when (or (and (memq 'execute modes) (not only-files?))
              (and changes? (not (writable? path))))
      (refuse who)))
  (define (refuse who . _)
    (notify)
    (error who "not allowed under lamtr's guard"))
  (make-security-guard (current-security-guard) check-file (if only-files? void refuse) refuse))
