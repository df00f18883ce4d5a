(** The figure "Well-Formedness Judgments". Only the domain of Γ matters, so
    [well_formed (dom Γ) A] is the paper's Γ ⊢ A. No extension is well formed. *)
From Lamtr Require Export Syntax.

Inductive phrase := AnObject (o : obj) | AProp (p : prop) | AType (A : ty) | AResult (R : res).
Coercion AnObject : obj >-> phrase.
Coercion AProp : prop >-> phrase.
Coercion AType : ty >-> phrase.
Coercion AResult : res >-> phrase.

Inductive well_formed (d : nat) : phrase -> Prop :=
| WF_Var x : x < d -> well_formed d (OVar x)
| WF_OBot : well_formed d OBot
| WF_OTop : well_formed d OTop

| WF_TT : well_formed d TT
| WF_FF : well_formed d FF
| WF_Is x (A : ty) : x < d -> well_formed d A -> well_formed d (x ∈ A)
| WF_IsNot x (A : ty) : x < d -> well_formed d A -> well_formed d (x ∉ A)
| WF_Same x y : x < d -> y < d -> well_formed d (x ≡ y)
| WF_And (p q : prop) : well_formed d p -> well_formed d q -> well_formed d (p ∧ q)
| WF_Or (p q : prop) : well_formed d p -> well_formed d q -> well_formed d (p ∨ q)

| WF_Base (A : ty) : In A base_types -> well_formed d A
| WF_Top : well_formed d Top
| WF_Bot : well_formed d Bot
| WF_Union (A B : ty) : well_formed d A -> well_formed d B -> well_formed d (Union A B)
| WF_Fun (A : ty) (R : res) : well_formed d A -> well_formed (S d) R -> well_formed d (A ⟶ R)

| WF_Res (A : ty) (p q : prop) (o : obj) :
    well_formed d A -> well_formed d o -> well_formed d p -> well_formed d q ->
    well_formed d (Res A p q o).

Inductive well_formed_ctx : ctx -> Prop :=
| WF_Empty : well_formed_ctx []
| WF_Bind Γ (A : ty) : well_formed_ctx Γ -> well_formed (dom Γ) A -> well_formed_ctx (Γ · A)
| WF_Fact Γ (p : prop) : well_formed_ctx Γ -> well_formed (dom Γ) p -> well_formed_ctx (Γ · p).
