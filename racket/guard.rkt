#lang racket/base
;; What a program may do to the machine: read anything, and write in its own
;; folder. It gets no network, no subprocess and no links.

(provide make-guard)

;; With #f for `folder`, nothing may be written at all.
(define (make-guard folder)
  (define (check-file who path modes)
    ;; Racket counts moving a file away as reading it.
    (define changes?
      (or (memq 'write modes) (memq 'delete modes) (eq? who 'rename-file-or-directory)))
    (when (or (memq 'execute modes)
              (and changes? (not (and folder path (inside? path folder)))))
      (refuse who)))
  (define (refuse who . _)
    (error who "not allowed under lamtr's guard"))
  (make-security-guard (current-security-guard) check-file refuse refuse))

;; The folder starts without links and can gain none, so spelling decides, as
;; long as the path does not go up on its way.
(define (inside? path folder)
  (let compare ([steps (explode-path (path->complete-path path))]
                [prefix (explode-path folder)])
    (if (null? prefix)
        (not (memq 'up steps))
        (and (pair? steps)
             (equal? (car steps) (car prefix))
             (compare (cdr steps) (cdr prefix))))))
