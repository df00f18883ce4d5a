#lang typed/racket
(cast (ann (random -1 0) Nonnegative-Fixnum) Nonnegative-Fixnum)
