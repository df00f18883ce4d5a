(** The figure "Object Substitution/Erasure".

    A substitution gives each variable an object. Giving it a variable renames it;
    giving it ⊤ or ⊥ erases it. In a function's domain and in the type of a ∉ the
    objects are turned: by [flip] in the paper, and not at all in the ICFP 2010 paper. *)
From Lamtr Require Export Syntax.

Definition flip (o : obj) : obj :=
  match o with OTop => OBot | OBot => OTop | OVar x => OVar x end.
Definition icfp2010 (o : obj) : obj := o.

(** The map that gives [a] for variable 0, and [f x] for variable x+1. *)
Definition push {X} (a : X) (f : nat -> X) (x : nat) : X :=
  match x with 0 => a | S y => f y end.
Infix ".:" := push (at level 60, right associativity).

Definition subst_obj (σ : nat -> obj) (o : obj) : obj :=
  match o with OVar x => σ x | _ => o end.

Definition next (x : nat) : obj := OVar (S x).
Definition under (σ : nat -> obj) : nat -> obj := OVar 0 .: fun x => subst_obj next (σ x).

(** What is said of an erased variable: TT under [x ↦ ⊤], and FF under [x ↦ ⊥]. *)
Definition said_of (o : obj) (atom : nat -> prop) : prop :=
  match o with OVar y => atom y | OTop => TT | OBot => FF end.

Fixpoint subst_ty (turn : obj -> obj) σ (A : ty) : ty :=
  match A with
  | Union A B => Union (subst_ty turn σ A) (subst_ty turn σ B)
  | Fun F => Fun (subst_arrow turn σ F)
  | Inter A B => Inter (subst_ty turn σ A) (subst_ty turn σ B)
  | _ => A
  end
with subst_arrow (turn : obj -> obj) σ (F : arrow) : arrow :=
  match F with
  | Arg A F => Arg (subst_ty turn (fun x => turn (σ x)) A) (subst_arrow turn (under σ) F)
  | Ret R => Ret (subst_res turn σ R)
  | Rest A R => Rest (subst_ty turn (fun x => turn (σ x)) A) (subst_res turn σ R)
  end
with subst_res (turn : obj -> obj) σ (R : res) : res :=
  let 'Res A p q o := R in
  Res (subst_ty turn σ A) (subst_prop turn σ p) (subst_prop turn σ q) (subst_obj σ o)
with subst_prop (turn : obj -> obj) σ (p : prop) : prop :=
  match p with
  | TT | FF => p
  | x ≡ y => said_of (σ x) (fun x => said_of (σ y) (fun y => x ≡ y))
  | x ∈ A => said_of (σ x) (fun x => x ∈ subst_ty turn σ A)
  | x ∉ A => said_of (σ x) (fun x => x ∉ subst_ty turn (fun x => turn (σ x)) A)
  | p ∧ q => subst_prop turn σ p ∧ subst_prop turn σ q
  | p ∨ q => subst_prop turn σ p ∨ subst_prop turn σ q
  end.

(** [x ↦ o] for the nearest variable, which leaves scope. *)
Definition nearest (o : obj) : nat -> obj := o .: OVar.

(** [x ↦ o] for any variable, which stays in scope. *)
Definition only (x : nat) (o : obj) (y : nat) : obj := if y =? x then o else OVar y.

(** The same phrase, beneath one more binder. *)
Notation lift_ty := (subst_ty flip next).
Notation lift_arrow := (subst_arrow flip next).
Notation lift_prop := (subst_prop flip next).
