#lang typed/racket/base
;; expect: accept agree
;; Fixed points, roots and integrals in floating point.

(define-type Fn (Float -> Float))
(define tolerance 1e-9)

(: fixed-point (Fn Float -> Float))
(define (fixed-point f guess)
  (let ([next (f guess)])
    (if (< (abs (- next guess)) tolerance) next (fixed-point f next))))

(: derivative (Fn -> Fn))
(define ((derivative f) x)
  (/ (- (f (+ x 1e-6)) (f x)) 1e-6))

(: newton (Fn Float -> Float))
(define (newton f guess)
  (fixed-point (lambda (x) (- x (/ (f x) ((derivative f) x)))) guess))

(: integrate (Fn Float Float Positive-Integer -> Float))
(define (integrate f from to steps)
  (define dx (/ (- to from) (exact->inexact steps)))
  (let loop ([i 0] [sum 0.0])
    (if (= i steps)
        (* sum dx)
        (loop (+ i 1) (+ sum (f (+ from (* dx (+ (exact->inexact i) 0.5)))))))))

(: round-to (Float Natural -> Float))
(define (round-to x places)
  (let ([scale (exact->inexact (expt 10 places))])
    (/ (round (* x scale)) scale)))

(round-to (newton (lambda (x) (- (* x x) 2)) 1.0) 8)
(round-to (fixed-point cos 1.0) 6)
(round-to (integrate sin 0.0 3.141592653589793 200) 4)
(inexact->exact (floor (integrate exp 0.0 5.0 100)))
