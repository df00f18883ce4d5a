(** The figure "Typing Rules", and the paper's calculus as a whole. *)
From Lamtr Require Export BaseTypes ProofSystem RestrictRemove Subtyping.

(** T-Let's ψ₁ and ψ₂, about the variable that it has just bound. *)
Definition alias (o : obj) : prop := subst_prop flip (nearest (subst_obj next o)) (1 ≡ 0).
Definition link (p q : prop) : prop := (0 ∉ TFalse ∧ lift_prop p) ∨ (0 ∈ TFalse ∧ lift_prop q).

Section Figure.
Variables (turn : obj -> obj) (Γ : ctx).

Inductive typing_rule : list sequent -> judgment -> Prop :=
| T_BaseVal c R : type_of_value c = Some R -> [] ⟹ Typed (Val c) R
| T_PrimOp p A : type_of_operation p = Some A -> [] ⟹ Typed (Op p) (truthy A)
| T_Var x A : x < dom Γ ->
    [Γ ⊢ x ∈ A] ⟹ Typed (Var x) (Res A (x ∉ TFalse) (x ∈ TFalse) (OVar x))
| T_Abs (A : ty) e R : [Γ · A ⊢ Typed e R] ⟹ Typed (Abs A e) (truthy (A ⟶ R))
| T_App e1 e2 A R p1 q1 o1 p2 q2 o2 :
    [Γ ⊢ Typed e1 (Res (A ⟶ R) p1 q1 o1); Γ ⊢ Typed e2 (Res A p2 q2 o2)]
    ⟹ Typed (App e1 e2) (subst_res turn (nearest o2) R)
| T_Let e body (A : ty) p q o R :
    [Γ ⊢ Typed e (Res A p q o); Γ · A · alias o · link p q ⊢ Typed body R]
    ⟹ Typed (Let e body) (subst_res turn (nearest o) R)
| T_If e1 e2 e3 A (p q : prop) o R :
    [Γ ⊢ Typed e1 (Res A p q o); Γ · p ⊢ Typed e2 R; Γ · q ⊢ Typed e3 R]
    ⟹ Typed (If e1 e2 e3) R
| T_Subsume e R1 R2 : [Γ ⊢ Typed e R1; Γ ⊢ Subresult R1 R2] ⟹ Typed e R2
where "premises ⟹ J" := (typing_rule premises J).
End Figure.

Inductive figures wf turn Γ premises J : Prop :=
| by_proof : proof_rule wf Γ premises J -> figures wf turn Γ premises J
| by_narrowing : narrowing_rule wf Γ premises J -> figures wf turn Γ premises J
| by_subtyping : subtyping_rule wf Γ premises J -> figures wf turn Γ premises J
| by_typing : typing_rule turn Γ premises J -> figures wf turn Γ premises J.

(** Derivable in the paper's rules. *)
Definition paper : sequent -> Prop := derivable (figures well_formed flip).

(** Derivable in the same rules, with the erasure of the ICFP 2010 paper. *)
Definition paper2010 : sequent -> Prop := derivable (figures well_formed icfp2010).
