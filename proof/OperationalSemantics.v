(** The figures "Primitive operation interpretation" and "Reduction rules".

    Reduction takes the behaviour δ of the primitives as a parameter. The paper's is
    [paper_delta]. Another δ may raise an error, which ends the run and is not stuck. *)
From Lamtr Require Export RuntimeSyntax.

Inductive outcome := Next (e : term) | Raise.

(** [None] says that the call is stuck. *)
Definition primitives := operation -> list term -> option outcome.
Existing Class primitives.

(** Whether a value passes the run-time test for a type. No test decides an arrow. *)
Fixpoint passes (A : ty) (v : term) : bool :=
  match A, v with
  | Top, _ => true
  | Base ks, _ => match kind_of v with Some k => among ks k | None => false end
  | Union A B, _ => passes A v || passes B v
  | Inter A B, _ => passes A v && passes B v
  | Single c, RVal d => if constant_eq c d then true else false
  | Exactly p, ROp q => if operation_eq p q then true else false
  | _, _ => false
  end.

Definition answer (c : constant) : option outcome := Some (Next (RVal c)).

Definition paper_delta : primitives := fun p vs =>
  match p, vs with
  | IsNumber, [v] => answer (Bool (passes TNumber v))
  | IsString, [v] => answer (Bool (passes TString v))
  | Not, [v] => answer (Bool (passes TFalse v))
  | Add1, [RVal (Int z)] => answer (Int (z + 1))
  (* Any other number is only spelled, and so is its successor. *)
  | Add1, [RVal (Datum s n)] => if among number_kinds s then answer (Datum s (n ++ "+1")) else None
  | _, _ => None
  end.

Inductive reduce {δ : primitives} : term -> outcome -> Prop :=
| E_PrimOp p vs r : Forall value vs -> δ p vs = Some r -> reduce (RApp (ROp p) vs) r
| E_Beta count body vs : Forall value vs -> length vs = count ->
    reduce (RApp (RLam count body) vs) (Next (close (extend empty vs) body))
| E_IfTrue v e1 e2 : value v -> v <> false_value -> reduce (RIf v e1 e2) (Next e1)
| E_IfFalse e1 e2 : reduce (RIf false_value e1 e2) (Next e2)
| E_Let v body : value v -> reduce (RLet v body) (Next (close (v .: empty) body))
(* Extensions *)
| E_Test A v : value v -> reduce (RApp (RTest A) [v]) (Next (RVal (Bool (passes A v)))).

Definition plug (K : term -> term) (r : outcome) : outcome :=
  match r with Next e => Next (K e) | Raise => Raise end.

Inductive step {δ : primitives} : term -> outcome -> Prop :=
| step_here e r : reduce e r -> step e r
| step_inside K e r : frame K -> step e r -> step (K e) (plug K r).

(** [steps n e e']: e reduces to e' in exactly n steps. *)
Inductive steps {δ : primitives} : nat -> term -> term -> Prop :=
| no_step e : steps 0 e e
| one_more n e e1 e2 : step e (Next e1) -> steps n e1 e2 -> steps (S n) e e2.

Section Runs.
Context {δ : primitives}.
Definition reaches (e e' : term) : Prop := exists n, steps n e e'.
Definition diverges (e : term) : Prop := forall n, exists e', steps n e e'.
Definition raises (e : term) : Prop := exists e', reaches e e' /\ step e' Raise.
Definition stuck (e : term) : Prop := ~ value e /\ forall r, ~ step e r.
Definition gets_stuck (e : term) : Prop := exists e', reaches e e' /\ stuck e'.
End Runs.
