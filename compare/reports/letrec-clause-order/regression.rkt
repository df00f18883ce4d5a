#lang racket/base

(define program
  (string-append
   "#lang typed/racket/base\n"
   "(define x \"a\")\n"
   "(letrec ([y (add1 x)] [z (error \"\")]) 0)\n"))

(define (accepted?)
  (parameterize ([current-namespace (make-base-namespace)]
                 [read-accept-reader #t])
    (with-handlers ([exn:fail:syntax? (lambda (e) #f)])
      (expand (read-syntax 'program (open-input-string program)))
      #t)))

(define expected #f)
(for ([try (in-range 60)])
  (unless (eq? (accepted?) expected)
    (error "wrong verdict on try" try)))
