#lang typed/racket
(- (expt 7 400) +inf.0)
