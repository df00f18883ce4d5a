(** lamtr compares phrases up to a normal form: unions are sets, base types merge, and
    ∧ and ∨ drop their units. [same] decides enough of that, by the laws of a lattice. *)
From Coq Require Import Bool.
From Lamtr Require Export Extensions.
Local Open Scope lazy_bool_scope.

Definition obj_eq (a b : obj) : {a = b} + {a <> b}.
Proof. decide equality; apply Nat.eq_dec. Defined.

Fixpoint ty_eq (A B : ty) : {A = B} + {A <> B}
with arrow_eq (F1 F2 : arrow) : {F1 = F2} + {F1 <> F2}
with res_eq (R1 R2 : res) : {R1 = R2} + {R1 <> R2}
with prop_eq (p q : prop) : {p = q} + {p <> q}.
Proof.
  all: decide equality;
    auto using (list_eq_dec kind_eq), constant_eq, operation_eq, obj_eq, Nat.eq_dec.
Defined.

(** Whether B plainly holds every value of kind k. *)
Fixpoint covers (B : ty) (k : kind) : bool :=
  match B with
  | Top => true
  | Base ks => among ks k
  | Union B1 B2 => covers B1 k ||| covers B2 k
  | Inter B1 B2 => covers B1 k &&& covers B2 k
  | _ => false
  end.

Fixpoint below (fuel : nat) (A B : ty) : bool :=
  match fuel with 0 => false | S fuel =>
  if ty_eq A B then true else
  match A, B with
  | Bot, _ | _, Top => true
  | Base ks, _ => forallb (covers B) ks
  | Union A1 A2, _ => below fuel A1 B &&& below fuel A2 B
  | _, Inter B1 B2 => below fuel A B1 &&& below fuel A B2
  | _, _ =>
    match A with
    | Inter A1 A2 => below fuel A1 B ||| below fuel A2 B
    | Single c => covers B (kind_of_constant c)
    | _ => false
    end |||
    match A, B with
    | _, Union B1 B2 => below fuel A B1 ||| below fuel A B2
    | Fun F1, Fun F2 => arrow_below fuel F1 F2
    | _, _ => false
    end
  end end

with arrow_below (fuel : nat) (F1 F2 : arrow) : bool :=
  match fuel with 0 => false | S fuel =>
  match F1, F2 with
  | Arg A1 F1, Arg A2 F2 => below fuel A2 A1 &&& arrow_below fuel F1 F2
  | Ret R1, Ret R2 => res_below fuel R1 R2
  | Rest A1 R1, Rest A2 R2 => below fuel A2 A1 &&& res_below fuel R1 R2
  | _, _ => false
  end end

with res_below (fuel : nat) (R1 R2 : res) : bool :=
  match fuel, R1, R2 with
  | S fuel, Res A1 p1 q1 o1, Res A2 p2 q2 o2 =>
    if obj_eq o1 o2 then below fuel A1 A2 &&& implies fuel p1 p2 &&& implies fuel q1 q2 else false
  | 0, _, _ => false
  end

with implies (fuel : nat) (p q : prop) : bool :=
  match fuel with 0 => false | S fuel =>
  if prop_eq p q then true else
  match p, q with
  | FF, _ | _, TT => true
  | p1 ∨ p2, _ => implies fuel p1 q &&& implies fuel p2 q
  | _, q1 ∧ q2 => implies fuel p q1 &&& implies fuel p q2
  | x ∈ A, y ∈ B => (x =? y) &&& below fuel A B
  | x ∉ A, y ∉ B => (x =? y) &&& below fuel B A
  | _, _ =>
    match p with p1 ∧ p2 => implies fuel p1 q ||| implies fuel p2 q | _ => false end |||
    match q with q1 ∨ q2 => implies fuel p q1 ||| implies fuel p q2 | _ => false end
  end end.

(** How deep a comparison may go. Beyond it the answer is no. *)
Definition depth : nat := 100 * 100.
Global Opaque depth.

Definition both_ways {X} (le : nat -> X -> X -> bool) (a b : X) : bool :=
  le depth a b &&& le depth b a.
Notation same_ty := (both_ways below).
Notation same_res := (both_ways res_below).
Notation same_prop := (both_ways implies).

(** It ignores the term of a typing, which the checker takes from the program. *)
Definition same (J K : judgment) : bool :=
  match J, K with
  | Proves p, Proves q => same_prop p q
  | Subtype A1 B1, Subtype A2 B2 => same_ty A1 A2 &&& same_ty B1 B2
  | Subobject a1 b1, Subobject a2 b2 =>
      if obj_eq a1 a2 then if obj_eq b1 b2 then true else false else false
  | Subresult R1 S1, Subresult R2 S2 => same_res R1 R2 &&& same_res S1 S2
  | Restrict A1 B1 C1, Restrict A2 B2 C2 | Remove A1 B1 C1, Remove A2 B2 C2 =>
      same_ty A1 A2 &&& same_ty B1 B2 &&& same_ty C1 C2
  | Typed _ R1, Typed _ R2 => same_res R1 R2
  | _, _ => false
  end.

(** J, about the term of [goal] if both are typings. *)
Definition about (goal J : judgment) : judgment :=
  match goal, J with Typed e _, Typed _ R => Typed e R | _, _ => J end.
