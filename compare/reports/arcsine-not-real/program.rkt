#lang typed/racket/base
(cast (ann (asin 3.0) Flonum) Flonum)
