(** The figures "Interpretations of Type Results", "Interpretation of Types",
    "Interpretation of Propositions" and "Interpretation of Contexts". *)
From Lamtr Require Export Judgments BaseTypes OperationalSemantics.

(** Within n steps e is not stuck, and a value that it gives satisfies Q at the
    index that is left. The clause for [Raise] never applies under [paper_delta]. *)
Fixpoint runs_to {δ : primitives} (Q : nat -> term -> Prop) (n : nat) (e : term) : Prop :=
  match n with
  | 0 => True
  | S m => (value e /\ Q n e) \/ (exists e', step e (Next e') /\ runs_to Q m e') \/ step e Raise
  end.

Definition denotes (o : obj) (ρ : env) (v : term) : Prop :=
  match o with OVar x => ρ x = v | OTop => True | OBot => False end.

(** V⟦A⟧ *)
Fixpoint V {δ : primitives} (A : ty) (ρ : env) (n : nat) (v : term) {struct A} : Prop :=
  match n with
  | 0 => True
  | S _ =>
    match A with
    | Top => True
    | Bot => False
    | Base ks => exists k, kind_of v = Some k /\ In k ks
    | Union A B => V A ρ n v \/ V B ρ n v
    | Fun F => kind_of v = Some KProcedure /\ Calls F ρ n (RApp v)
    | Inter A B => V A ρ n v /\ V B ρ n v
    | Single c => v = RVal c
    | Exactly p => v = ROp p
    end
  end

(** The arrow's clause, one parameter at a time. [call] takes the arguments that remain. *)
with Calls {δ : primitives} (F : arrow) (ρ : env) (n : nat) (call : list term -> term)
    {struct F} : Prop :=
  match F with
  | Arg A F => forall w k, k <= n -> value w -> V A ρ k w ->
      Calls F (w .: ρ) k (fun ws => call (w :: ws))
  | Ret R => runs_to (VR R ρ) n (call [])
  | Rest A R => forall ws k, k <= n -> Forall value ws -> Forall (V A ρ k) ws ->
      runs_to (VR R ρ) k (call ws)
  end

(** V⟦R⟧ *)
with VR {δ : primitives} (R : res) (ρ : env) (n : nat) (v : term) {struct R} : Prop :=
  match n with
  | 0 => True
  | S _ =>
    let 'Res A p q o := R in
    denotes o ρ v /\ V A ρ n v /\
    ((v <> false_value /\ P p ρ n) \/ (v = false_value /\ P q ρ n))
  end

(** P⟦ψ⟧ *)
with P {δ : primitives} (p : prop) (ρ : env) (n : nat) {struct p} : Prop :=
  match n with
  | 0 => True
  | S _ =>
    match p with
    | TT => True
    | FF => False
    | x ≡ y => ρ x = ρ y
    | x ∈ A => V A ρ n (ρ x)
    | x ∉ A => forall m, S m <= n -> ~ V A ρ (S m) (ρ x)
    | p ∧ q => P p ρ n /\ P q ρ n
    | p ∨ q => P p ρ n \/ P q ρ n
    end
  end.

(** E⟦R⟧ *)
Notation E R ρ := (runs_to (VR R ρ)).

(** G⟦Γ⟧. At index 0 it says only that ρ gives each variable of Γ a value. *)
Fixpoint G {δ : primitives} (Γ : ctx) (ρ : env) (n : nat) : Prop :=
  match Γ with
  | [] => True
  | Bind A :: Γ => let older x := ρ (S x) in G Γ older n /\ value (ρ 0) /\ V A older n (ρ 0)
  | Fact p :: Γ => G Γ ρ n /\ P p ρ n
  end.

Section Meaning.
Context {δ : primitives}.

(** What each judgment claims, in an environment and at an index. *)
Definition holds (J : judgment) (ρ : env) (n : nat) : Prop :=
  match J with
  | Proves p => P p ρ n
  | Subtype A B => forall v, V A ρ n v -> V B ρ n v
  | Subobject a b => forall v, denotes a ρ v -> n = 0 \/ denotes b ρ v
  | Subresult R1 R2 => forall v, value v -> VR R1 ρ n v -> VR R2 ρ n v
  | Restrict A B C => forall v, V A ρ n v -> V B ρ n v -> V C ρ n v
  | Remove A B C => forall v, V A ρ n v -> (forall m, S m <= n -> ~ V B ρ (S m) v) -> V C ρ n v
  | Typed e R => E R ρ n (close ρ (erase e))
  end.

Definition valid (s : sequent) : Prop :=
  let 'Γ ⊢ J := s in forall ρ n, G Γ ρ n -> holds J ρ n.

Definition has_type (p : operation) (A : ty) : Prop := forall ρ n, V A ρ n (ROp p).

(** δ gives the paper's four operations their types, and the listed primitives theirs. *)
Definition meets (hypotheses : list (operation * ty)) : Prop :=
  forall p A, type_of_operation p = Some A \/ In (p, A) hypotheses -> has_type p A.
End Meaning.
