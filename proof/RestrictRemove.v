(** The figure "Rules for Restrict and Remove". *)
From Lamtr Require Export Judgments.

Section Figure.
Variables (wf : nat -> phrase -> Prop) (Γ : ctx).

Inductive narrowing_rule : list sequent -> judgment -> Prop :=
| Restrict_Base A B : In A base_types -> In B base_types -> B <> A -> [] ⟹ Restrict A B Bot
| Restrict_BaseFun A B R :
    In A base_types -> wf (dom Γ) (B ⟶ R) -> [] ⟹ Restrict A (B ⟶ R) Bot
| Restrict_Union A B C D E :
    [Γ ⊢ Restrict A B C; Γ ⊢ Restrict D B E] ⟹ Restrict (Union A D) B (Union C E)
| Restrict_Sym A B C : [Γ ⊢ Restrict B A C] ⟹ Restrict A B C
| Restrict_Sub A B : [Γ ⊢ Subtype A B] ⟹ Restrict A B A
| Restrict_Other (A B : ty) : wf (dom Γ) A -> wf (dom Γ) B -> [] ⟹ Restrict A B B

| Remove_Union A B C D E :
    [Γ ⊢ Remove A B C; Γ ⊢ Remove D B E] ⟹ Remove (Union A D) B (Union C E)
| Remove_Sub A B : [Γ ⊢ Subtype A B] ⟹ Remove A B Bot
| Remove_Other (A B : ty) : wf (dom Γ) A -> wf (dom Γ) B -> [] ⟹ Remove A B A
where "premises ⟹ J" := (narrowing_rule premises J).
End Figure.
