#lang racket/base
;; The few system calls that the driver needs and Racket does not offer.

(require ffi/unsafe)
(provide fork wait-for process-id exit-at-once exit-when-orphaned)

(define (c-function name arguments result)
  (get-ffi-obj name #f (_cprocedure arguments result)))

(define c-fork (c-function "fork" '() _int))
(define waitpid (c-function "waitpid" (list _int _pointer _int) _int))
(define kill (c-function "kill" (list _int _int) _int))
(define parent-id (c-function "getppid" '() _int))
(define process-id (c-function "getpid" '() _int))
(define exit-at-once (c-function "_exit" (list _int) _void))

;; The child's id in the parent, and #f in the child.
(define (fork)
  (define id (c-fork))
  (when (negative? id) (error 'fork "no new process to be had"))
  (and (positive? id) id))

;; Blocks the whole process, and gives the raw wait status.
(define (wait-for id)
  (define status (malloc _int 'atomic-interior))
  (let retry ()
    (when (negative? (waitpid id status 0)) (retry)))
  (ptr-ref status _int))

;; lamtr ends its workers, unless it is killed outright. Then this does, and as
;; a fork copies the thread, it ends their children too.
(define (exit-when-orphaned)
  (define lamtr (parent-id))
  (void (thread (λ ()
                  (let watch ()
                    (sleep 1)
                    (if (zero? (kill lamtr 0)) (watch) (exit-at-once 1)))))))
