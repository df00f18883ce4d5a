(** The figures "Runtime Syntax" and "Projection from syntax to runtime syntax", and
    the substitution of terms for variables. The paper's λx.e is [RLam 1 e], and its
    application is [RApp e1 [e2]]. *)
From Lamtr Require Export Substitution.

Inductive term :=
| RVal (c : constant)
| ROp (p : operation)
| RVar (x : nat)
| RLam (count : nat) (body : term)
| RApp (e : term) (args : list term)
| RIf (e1 e2 e3 : term)
| RLet (e body : term)
(* Extensions *)
| RTest (A : ty)
| RForeign.

Fixpoint erase (e : expr) : term :=
  match e with
  | Val c => RVal c
  | Op p => ROp p
  | Var x => RVar x
  | Abs _ body => RLam 1 (erase body)
  | App e1 e2 => RApp (erase e1) [erase e2]
  | If e1 e2 e3 => RIf (erase e1) (erase e2) (erase e3)
  | Let e body => RLet (erase e) (erase body)
  | AbsN count body => RLam count (erase body)
  | AppN e args => RApp (erase e) (map erase args)
  | Test A => RTest A
  | Foreign => RForeign
  end.

(** The values are the terms that have a kind. *)
Definition kind_of (e : term) : option kind :=
  match e with
  | RVal c => Some (kind_of_constant c)
  | ROp _ | RLam _ _ | RTest _ => Some KProcedure
  | _ => None
  end.
Definition value (e : term) : Prop := kind_of e <> None.
Notation false_value := (RVal (Bool false)).

(** One layer of an evaluation context. *)
Inductive frame : (term -> term) -> Prop :=
| in_operator es : frame (fun e => RApp e es)
| in_operand f vs es : value f -> Forall value vs -> frame (fun e => RApp f (vs ++ e :: es))
| in_test e2 e3 : frame (fun e => RIf e e2 e3)
| in_binding body : frame (fun e => RLet e body).

(** A value environment. The empty one leaves every variable as it is. *)
Definition env := nat -> term.
Definition empty : env := RVar.
Definition extend (ρ : env) (vs : list term) : env := fold_left (fun ρ v => v .: ρ) vs ρ.

Fixpoint times {X} (count : nat) (f : X -> X) (x : X) : X :=
  match count with 0 => x | S n => times n f (f x) end.

Definition keep (ξ : nat -> nat) : nat -> nat := 0 .: fun x => S (ξ x).

Fixpoint rename (ξ : nat -> nat) (e : term) : term :=
  match e with
  | RVar x => RVar (ξ x)
  | RLam count body => RLam count (rename (times count keep ξ) body)
  | RApp e args => RApp (rename ξ e) (map (rename ξ) args)
  | RIf e1 e2 e3 => RIf (rename ξ e1) (rename ξ e2) (rename ξ e3)
  | RLet e body => RLet (rename ξ e) (rename (keep ξ) body)
  | _ => e
  end.

Definition up (ρ : env) : env := RVar 0 .: fun x => rename S (ρ x).

(** The term with each variable x replaced by [ρ x]. *)
Fixpoint close (ρ : env) (e : term) : term :=
  match e with
  | RVar x => ρ x
  | RLam count body => RLam count (close (times count up ρ) body)
  | RApp e args => RApp (close ρ e) (map (close ρ) args)
  | RIf e1 e2 e3 => RIf (close ρ e1) (close ρ e2) (close ρ e3)
  | RLet e body => RLet (close ρ e) (close (up ρ) body)
  | _ => e
  end.
