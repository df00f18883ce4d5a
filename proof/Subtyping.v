(** The figure "Subtyping Rules". *)
From Lamtr Require Export Judgments.

Section Figure.
Variables (wf : nat -> phrase -> Prop) (Γ : ctx).

Inductive subtyping_rule : list sequent -> judgment -> Prop :=
| S_Top (A : ty) : wf (dom Γ) A -> [] ⟹ Subtype A Top
| S_Bot (A : ty) : wf (dom Γ) A -> [] ⟹ Subtype Bot A
| S_Refl (A : ty) : wf (dom Γ) A -> [] ⟹ Subtype A A
| S_Trans A B C : [Γ ⊢ Subtype A B; Γ ⊢ Subtype B C] ⟹ Subtype A C
| S_Fun (A B : ty) Ra Rb :
    [Γ ⊢ Subtype A B; Γ · A ⊢ Subresult Rb Ra] ⟹ Subtype (B ⟶ Rb) (A ⟶ Ra)
| S_UnionSub A B C : [Γ ⊢ Subtype B A; Γ ⊢ Subtype C A] ⟹ Subtype (Union B C) A
| S_UnionSuper1 (A B C : ty) : wf (dom Γ) C -> [Γ ⊢ Subtype A B] ⟹ Subtype A (Union B C)
| S_UnionSuper2 (A B C : ty) : wf (dom Γ) B -> [Γ ⊢ Subtype A C] ⟹ Subtype A (Union B C)
| S_Expl (A B : ty) : wf (dom Γ) A -> wf (dom Γ) B -> [Γ ⊢ FF] ⟹ Subtype A B

| SO_Equiv x y : [Γ ⊢ x ≡ y] ⟹ Subobject (OVar x) (OVar y)
| SO_Bot (o : obj) : wf (dom Γ) o -> [] ⟹ Subobject OBot o
| SO_Top (o : obj) : wf (dom Γ) o -> [] ⟹ Subobject o OTop
| SO_Expl (a b : obj) : wf (dom Γ) a -> wf (dom Γ) b -> [Γ ⊢ FF] ⟹ Subobject a b

| SR_Result A1 A2 (p1 p2 q1 q2 : prop) o1 o2 :
    [Γ ⊢ Subtype A1 A2; Γ · p1 ⊢ p2; Γ · q1 ⊢ q2; Γ ⊢ Subobject o1 o2]
    ⟹ Subresult (Res A1 p1 q1 o1) (Res A2 p2 q2 o2)
where "premises ⟹ J" := (subtyping_rule premises J).
End Figure.
