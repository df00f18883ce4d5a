(** The paper's counterexample to the ICFP 2010 erasure:

    (((λx:⊤. λf:(w:⊤) → (Bool; x ∈ Number | TT; ⊤). if (f x) (add1 x) 1) "") (λw:⊤. true)) *)
From Lamtr Require Export Syntax.

Definition increment_if : expr :=
  Abs Top
    (Abs (Top ⟶ Res TBool (1 ∈ TNumber) TT OTop)
       (If (App (Var 0) (Var 1)) (App (Op Add1) (Var 1)) (Val (Int 1)))).

Definition curried_predicate : expr :=
  App (App increment_if (Val (Str ""))) (Abs Top (Val (Bool true))).
