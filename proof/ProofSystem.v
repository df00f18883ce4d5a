(** The figure "Proof System". The paper's calculus takes [well_formed] for [wf]. *)
From Lamtr Require Export Judgments.

Section Figure.
Variables (wf : nat -> phrase -> Prop) (Γ : ctx).

Inductive proof_rule : list sequent -> judgment -> Prop :=
| L_True : [] ⟹ TT
| L_False (p : prop) : wf (dom Γ) p -> [Γ ⊢ FF] ⟹ p
| L_Atom (p : prop) : In p (facts Γ) -> [] ⟹ p
| L_Ann x A : annotation Γ x = Some A -> [] ⟹ x ∈ A
| L_AndI (p q : prop) : [Γ ⊢ p; Γ ⊢ q] ⟹ p ∧ q
| L_AndE1 p q : [Γ ⊢ p ∧ q] ⟹ p
| L_AndE2 p q : [Γ ⊢ p ∧ q] ⟹ q
| L_OrI1 (p q : prop) : wf (dom Γ) q -> [Γ ⊢ p] ⟹ p ∨ q
| L_OrI2 (p q : prop) : wf (dom Γ) p -> [Γ ⊢ q] ⟹ p ∨ q
| L_OrE (p q r : prop) : wf (dom Γ) r -> [Γ ⊢ p ∨ q; Γ · p ⊢ r; Γ · q ⊢ r] ⟹ r
| L_Bot x : [Γ ⊢ x ∈ Bot] ⟹ FF
| L_Sub x A B : [Γ ⊢ x ∈ A; Γ ⊢ Subtype A B] ⟹ x ∈ B
| L_SubNot x A B : [Γ ⊢ x ∉ A; Γ ⊢ Subtype B A] ⟹ x ∉ B
| L_Refl x : x < dom Γ -> [] ⟹ x ≡ x
| L_Transp (p : prop) x y : wf (S (dom Γ)) p ->
    [Γ ⊢ subst_prop flip (nearest (OVar x)) p; Γ ⊢ x ≡ y] ⟹ subst_prop flip (nearest (OVar y)) p
| L_Restrict x A B C : [Γ ⊢ x ∈ A; Γ ⊢ x ∈ B; Γ ⊢ Restrict A B C] ⟹ x ∈ C
| L_Remove x A B C : [Γ ⊢ x ∈ A; Γ ⊢ x ∉ B; Γ ⊢ Remove A B C] ⟹ x ∈ C
where "premises ⟹ J" := (proof_rule premises J).
End Figure.
