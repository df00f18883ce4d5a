#lang typed/racket
;; expect: accept agree
;; A planet round a star, by the leapfrog method.

(struct: vec ([x : Flonum] [y : Flonum]))
(struct: body ([position : vec] [velocity : vec]) #:mutable)

(define: (v+ [a : vec] [b : vec]) : vec
  (vec (+ (vec-x a) (vec-x b)) (+ (vec-y a) (vec-y b))))

(define: (scale [k : Flonum] [v : vec]) : vec
  (vec (* k (vec-x v)) (* k (vec-y v))))

(define: (norm [v : vec]) : Flonum
  (sqrt (abs (+ (* (vec-x v) (vec-x v)) (* (vec-y v) (vec-y v))))))

(define: (gravity [p : vec]) : vec
  (let: ([r : Flonum (norm p)])
    (scale (/ -1.0 (* r r r)) p)))

(define: (advance! [b : body] [dt : Flonum]) : Void
  (define half (v+ (body-velocity b) (scale (/ dt 2) (gravity (body-position b)))))
  (set-body-position! b (v+ (body-position b) (scale dt half)))
  (set-body-velocity! b (v+ half (scale (/ dt 2) (gravity (body-position b))))))

(define: (energy [b : body]) : Flonum
  (- (* 0.5 (sqr (norm (body-velocity b)))) (/ (norm (body-position b)))))

(define planet (body (vec 1.0 0.0) (vec 0.0 1.1)))

(for: ([step : Integer (in-range 301)])
  (when (zero? (modulo step 100))
    (printf "~a: r = ~a, E = ~a\n" step (norm (body-position planet)) (energy planet)))
  (advance! planet 0.01))
