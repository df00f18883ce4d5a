#lang typed/racket
(struct seat ([row : Integer]))
(struct-copy seat 'aisle)
