(** The figure "Types of Base Values and Primitive Operations". *)
From Lamtr Require Export Substitution.

Definition truthy (A : ty) : res := Res A TT FF OTop.

Definition type_of_value (c : constant) : option res :=
  match c with
  | Bool true => Some (truthy TTrue)
  | Bool false => Some (Res TFalse FF TT OTop)
  | Str _ => Some (truthy TString)
  | Datum (Named _) _ => None
  | Int _ | Datum _ _ => Some (truthy TNumber)
  end.

(** (x:⊤) → (Bool; x ∈ A | x ∉ A; ⊤) *)
Definition predicate (A : ty) : ty := Top ⟶ Res TBool (0 ∈ lift_ty A) (0 ∉ lift_ty A) OTop.

Definition type_of_operation (p : operation) : option ty :=
  match p with
  | IsNumber => Some (predicate TNumber)
  | IsString => Some (predicate TString)
  | Not => Some (predicate TFalse)
  | Add1 => Some (TNumber ⟶ Res TNumber TT TT OTop)
  | Primitive _ => None
  end.
