(** The figures "Syntax" and "Domain of a Context" of "Revisiting Soundness for
    Occurrence Typing, Semantically", by Fu, Angiuli and Tobin-Hochstadt.

    A variable is a de Bruijn index: 0 is the nearest binder. Constructors below a
    line "Extensions" are not the paper's, and none of its rules mentions them. *)
From Lamtr Require Export Constants.

Inductive obj := OVar (x : nat) | OTop | OBot.

Inductive ty :=
| Top
| Bot
| Base (ks : list kind)
| Union (A B : ty)
| Fun (F : arrow)
(* Extensions *)
| Inter (A B : ty)
| Single (c : constant)
| Exactly (p : operation)

(** The parameters one by one, each in scope in what follows it, then the result. *)
with arrow :=
| Arg (A : ty) (F : arrow)
| Ret (R : res)
(* Extensions *)
| Rest (A : ty) (R : res)

with res := Res (A : ty) (p q : prop) (o : obj)

with prop :=
| TT | FF
| Same (x y : nat)
| Is (x : nat) (A : ty)
| IsNot (x : nat) (A : ty)
| And (p q : prop)
| Or (p q : prop).

Notation TTrue := (Base [KTrue]).
Notation TFalse := (Base [KFalse]).
Notation TNumber := (Base number_kinds).
Notation TString := (Base [KString]).
Notation TBool := (Union TTrue TFalse).
Definition base_types := [TTrue; TFalse; TNumber; TString].

(** The paper's (x:A) → R. Within [R], variable 0 is x. *)
Notation "A ⟶ R" := (Fun (Arg A (Ret R))) (at level 55, right associativity).
Infix "≡" := Same (at level 56).
Infix "∈" := Is (at level 56).
Infix "∉" := IsNot (at level 56).
Infix "∧" := And (at level 57, right associativity).
Infix "∨" := Or (at level 58, right associativity).

Inductive expr :=
| Val (c : constant)
| Op (p : operation)
| Var (x : nat)
| Abs (A : ty) (body : expr)
| App (e1 e2 : expr)
| If (e1 e2 e3 : expr)
| Let (e body : expr)
(* Extensions *)
| AbsN (count : nat) (body : expr) (* The last parameter is variable 0. *)
| AppN (e : expr) (args : list expr)
| Test (A : ty)                    (* The predicate for a type. *)
| Foreign.                         (* Any other form. To evaluate it is to be stuck. *)

(** A context lists its newest entry first. *)
Inductive entry := Bind (A : ty) | Fact (p : prop).
Coercion Bind : ty >-> entry.
Coercion Fact : prop >-> entry.
Definition ctx := list entry.
Notation "Γ · e" := (@cons entry e Γ) (at level 61, left associativity, only parsing).

(** The variables of Γ are those below [dom Γ]. *)
Fixpoint dom (Γ : ctx) : nat :=
  match Γ with
  | [] => 0
  | Bind _ :: Γ => S (dom Γ)
  | Fact _ :: Γ => dom Γ
  end.
