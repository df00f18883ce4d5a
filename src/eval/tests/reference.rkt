#lang racket
;; Answers for against_racket.rs. The input is a list of expressions, then calls:
;; each is a procedure's name and the positions of its arguments in that list.
;; A call's answer is one line of JSON: whether it returns, and its transcript or message.

(require json racket/flonum racket/fixnum)

(struct point (x y) #:transparent)
(struct opaque (x))
(struct clear-child opaque (z) #:transparent)
(struct opaque-child point (z))
(struct cell (content) #:transparent #:mutable)

(define-namespace-anchor anchor)
(define namespace (namespace-anchor->namespace anchor))
(define thunks (for/vector ([expression (read)]) (eval `(λ () ,expression) namespace)))
(define resolve
  (let ([known (make-hasheq)])
    (λ (name) (hash-ref! known name (λ () (eval name namespace))))))

(define (answer name positions)
  (define out (open-output-bytes))
  (with-handlers ([(const #t) (λ (e) (values #f (if (exn? e) (exn-message e) (format "uncaught exception: ~e" e))))])
    (define args (for/list ([position positions]) ((vector-ref thunks position))))
    (define results
      (parameterize ([current-output-port out] [current-error-port (open-output-nowhere)])
        (call-with-values (λ () (apply (resolve name) args)) list)))
    (values #t
            (string-append* (bytes->string/utf-8 (get-output-bytes out) #\uFFFD)
                            (for/list ([value (append results args)])
                              (format " | ~v ~s ~a" value value value))))))

(for ([call (in-port)])
  (write-json (call-with-values (λ () (answer (first call) (rest call))) list))
  (newline))
