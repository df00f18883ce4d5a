#lang typed/racket
(cast (ann (lcm -1/2 1) Positive-Exact-Rational) Positive-Exact-Rational)
