(** The forms of judgment, and what it is to derive one.

    The paper's judgments are mutually recursive. So that each figure can stand in a
    file of its own, a figure is a relation between a list of premises and a
    conclusion. [premises ⟹ J] reads: from these premises conclude Γ ⊢ J. *)
From Lamtr Require Export WellFormedness Substitution.

Inductive judgment :=
| Proves (p : prop)
| Subtype (A B : ty)
| Subobject (a b : obj)
| Subresult (R1 R2 : res)
| Restrict (A B C : ty)
| Remove (A B C : ty)
| Typed (e : expr) (R : res).
Coercion Proves : prop >-> judgment.

Inductive sequent := Sequent (Γ : ctx) (J : judgment).
Infix "⊢" := Sequent (at level 65).

Definition rules := ctx -> list sequent -> judgment -> Prop.
Reserved Notation "premises ⟹ J" (at level 70).

Inductive derivable (rule : rules) : sequent -> Prop :=
| by_rule Γ premises J :
    rule Γ premises J -> Forall (derivable rule) premises -> derivable rule (Γ ⊢ J).

(** The propositions of Γ, and the types of its variables, as they read at Γ's end. *)
Fixpoint facts (Γ : ctx) : list prop :=
  match Γ with
  | [] => []
  | Bind _ :: Γ => map lift_prop (facts Γ)
  | Fact p :: Γ => p :: facts Γ
  end.

Fixpoint annotation (Γ : ctx) (x : nat) : option ty :=
  match Γ, x with
  | [], _ => None
  | Bind A :: _, 0 => Some (lift_ty A)
  | Bind _ :: Γ, S y => option_map lift_ty (annotation Γ y)
  | Fact _ :: Γ, _ => annotation Γ x
  end.
