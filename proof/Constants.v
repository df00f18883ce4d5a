(** Base values, and the kinds that partition all values.

    The paper has Booleans, numbers and strings. lamtr divides the numbers into the
    kinds of the numeric tower, and has further constants, such as symbols. *)
From Coq Require Export ZArith String List.
Export ListNotations.

(** The kinds of exact integer. *)
Inductive range :=
| NegativeBignum | NegativeFixnum | Zero | One
| LargerByte | LargerIndex | LargerFixnum | PositiveBignum.

(** The other kinds of number, then kinds such as [Named "Symbol"]. *)
Inductive sort :=
| NegativeFraction | PositiveFraction
| NegativeFloat | FloatNegativeZero | FloatPositiveZero | PositiveFloat | FloatNan
| ExactImaginary | ExactComplex | FloatComplex
| Named (name : string).

Inductive kind :=
| KTrue | KFalse | KString | KProcedure | KInteger (r : range) | KOther (s : sort).
Coercion KInteger : range >-> kind.
Coercion KOther : sort >-> kind.

Inductive constant :=
| Bool (b : bool)
| Int (z : Z)
| Str (s : string)
| Datum (s : sort) (spelling : string). (* Known by its kind and its spelling alone. *)

(** The bounds are those of Racket CS on a 64-bit machine. *)
Definition range_of (z : Z) : range :=
  (if z <? - 2 ^ 60 then NegativeBignum else if z <? 0 then NegativeFixnum
   else if z =? 0 then Zero else if z =? 1 then One
   else if z <? 256 then LargerByte else if z <? 2 ^ 58 then LargerIndex
   else if z <? 2 ^ 60 then LargerFixnum else PositiveBignum)%Z.

Definition kind_of_constant (c : constant) : kind :=
  match c with
  | Bool true => KTrue
  | Bool false => KFalse
  | Int z => range_of z
  | Str _ => KString
  | Datum s _ => s
  end.

Definition number_kinds : list kind :=
  map KInteger [NegativeBignum; NegativeFixnum; Zero; One;
                LargerByte; LargerIndex; LargerFixnum; PositiveBignum] ++
  map KOther [NegativeFraction; PositiveFraction;
              NegativeFloat; FloatNegativeZero; FloatPositiveZero; PositiveFloat; FloatNan;
              ExactImaginary; ExactComplex; FloatComplex].

Inductive operation :=
| IsNumber | IsString | Not | Add1
| Primitive (name : string). (* Not the paper's. *)

Definition kind_eq (a b : kind) : {a = b} + {a <> b}.
Proof. do 2 decide equality; apply string_dec. Defined.

Definition constant_eq (a b : constant) : {a = b} + {a <> b}.
Proof.
  decide equality; auto using Bool.bool_dec, Z.eq_dec, string_dec.
  decide equality; apply string_dec.
Defined.

Definition operation_eq (a b : operation) : {a = b} + {a <> b}.
Proof. decide equality; apply string_dec. Defined.

Definition among (ks : list kind) (k : kind) : bool :=
  if in_dec kind_eq k ks then true else false.
