(** The rules that lamtr adds and that are proved sound, under the kernel's names. *)
From Lamtr Require Export Typing.

(** A list of kinds that holds all the values of a type; [None] stands for every kind. *)
Fixpoint tags (A : ty) : option (list kind) :=
  match A with
  | Top => None
  | Bot => Some []
  | Base ks => Some ks
  | Fun _ | Exactly _ => Some [KProcedure]
  | Single c => Some [kind_of_constant c]
  | Union A B => match tags A, tags B with Some a, Some b => Some (a ++ b) | _, _ => None end
  | Inter A B =>
    match tags A, tags B with
    | Some a, Some b => Some (filter (among b) a)
    | None, other | other, None => other
    end
  end.

Definition within (A : ty) (ks : list kind) : bool :=
  match tags A with Some own => forallb (among ks) own | None => false end.

Definition apart (A B : ty) : bool :=
  match A, B with
  | Single c, Single d => if constant_eq c d then false else true
  | _, _ => within (Inter A B) []
  end.

(** A type that a run-time test decides. *)
Fixpoint flat (A : ty) : bool :=
  match A with
  | Fun _ => false
  | Union A B | Inter A B => flat A && flat B
  | _ => true
  end.

Definition unions : list ty -> ty := fold_right Union Bot.
Definition inters : list ty -> ty := fold_right Inter Top.

Definition literal (c : constant) (A : ty) : res :=
  if constant_eq c (Bool false) then Res A FF TT OTop else truthy A.

(** (x₁:A₁ … xₙ:Aₙ) → R, and Γ, x₁:A₁ … xₙ:Aₙ. *)
Definition arrow_of (As : list ty) (R : res) : arrow := fold_right Arg (Ret R) As.
Definition bind_all (Γ : ctx) (As : list ty) : ctx := fold_left (fun Γ (A : ty) => Γ · A) As Γ.

Definition is_function (e : expr) : bool :=
  match e with Abs _ _ | AbsN _ _ => true | _ => false end.

Definition call_parts (e : expr) : option (expr * list expr) :=
  match e with App f a => Some (f, [a]) | AppN f args => Some (f, args) | _ => None end.

(** [call Γ F args premises facts R]: if the arguments have the typings in [premises],
    a call at F has the result R, and [facts] holds once they have all returned. *)
Inductive call (Γ : ctx) : arrow -> list expr -> list sequent -> prop -> res -> Prop :=
| call_ret R : call Γ (Ret R) [] [] TT R
| call_arg A F e args p q o premises facts R :
    call Γ (subst_arrow flip (nearest o) F) args premises facts R ->
    call Γ (Arg A F) (e :: args) ((Γ ⊢ Typed e (Res A p q o)) :: premises) ((p ∨ q) ∧ facts) R.

(** The premises of S-Fun: one for each parameter of the supertype, then one for the results. *)
Fixpoint arrow_premises (Γ : ctx) (sub sup : arrow) : option (list sequent) :=
  match sup, sub with
  | Ret R2, (Ret R1 | Rest _ R1) => Some [Γ ⊢ Subresult R1 R2]
  | Arg A F2, Arg B F1 => option_map (cons (Γ ⊢ Subtype A B)) (arrow_premises (Γ · A) F1 F2)
  | Arg A F2, Rest B _ =>
      option_map (cons (Γ ⊢ Subtype A B)) (arrow_premises (Γ · A) (lift_arrow sub) F2)
  | Rest A R2, Rest B R1 => Some [Γ ⊢ Subtype A B; Γ ⊢ Subresult R1 R2]
  | _, _ => None
  end.

(** The calls with no further argument, and those with at least one. *)
Fixpoint split_rest (F : arrow) : option (arrow * arrow) :=
  match F with
  | Ret _ => None
  | Rest A R => Some (Ret R, Arg A (lift_arrow F))
  | Arg A F => option_map (fun '(exact, longer) => (Arg A exact, Arg A longer)) (split_rest F)
  end.

(** The types that a hypothesis may give a primitive: arrows and their intersections. *)
Fixpoint function_type (A : ty) : bool :=
  match A with Fun _ => true | Inter A B => function_type A && function_type B | _ => false end.
Definition function_types (hypotheses : list (operation * ty)) : bool :=
  forallb (fun '(_, A) => function_type A) hypotheses.

Section Rules.
Variables (hypotheses : list (operation * ty)) (Γ : ctx).

Inductive extension_rule : list sequent -> judgment -> Prop :=
(* For programs in the paper's own grammar. *)
| L_NotI x A : [Γ · (x ∈ A) ⊢ FF] ⟹ x ∉ A
| SR_Value (A1 A2 : ty) p1 p2 q1 q2 o1 o2 :
    [Γ · A1 · alias o1 · (0 ∉ TFalse ∧ lift_prop p1) ⊢ 0 ∈ lift_ty A2 ∧ lift_prop p2 ∧ alias o2;
     Γ · A1 · alias o1 · (0 ∈ TFalse ∧ lift_prop q1) ⊢ 0 ∈ lift_ty A2 ∧ lift_prop q2 ∧ alias o2]
    ⟹ Subresult (Res A1 p1 q1 o1) (Res A2 p2 q2 o2)
| T_Strict e f args F pf qf of premises facts A p q o (r : prop) :
    call_parts e = Some (f, args) -> call Γ F args premises facts (Res A p q o) ->
    (Γ · ((pf ∨ qf) ∧ facts) ⊢ r) :: (Γ ⊢ Typed f (Res (Fun F) pf qf of)) :: premises
    ⟹ Typed e (Res A (r ∧ p) (r ∧ q) o)
| T_Expl e R : [Γ ⊢ FF] ⟹ Typed e R
| SO_Refl o : [] ⟹ Subobject o o

(* Functions of any number of parameters. *)
| T_AbsN As e R :
    [bind_all Γ As ⊢ Typed e R] ⟹ Typed (AbsN (length As) e) (truthy (Fun (arrow_of As R)))
| T_AppN e f args F pf qf of premises facts R :
    call_parts e = Some (f, args) -> call Γ F args premises facts R ->
    (Γ ⊢ Typed f (Res (Fun F) pf qf of)) :: premises ⟹ Typed e R
| S_FunN F1 F2 premises :
    arrow_premises Γ F1 F2 = Some premises -> premises ⟹ Subtype (Fun F1) (Fun F2)
| S_Arity A F exact longer : split_rest F = Some (exact, longer) ->
    [Γ ⊢ Subtype A (Fun exact); Γ ⊢ Subtype A (Fun longer)] ⟹ Subtype A (Fun F)

(* Base types as sets of constants, and primitives. *)
| T_Literal c A : A = Single c \/ A = Base [kind_of_constant c] -> [] ⟹ Typed (Val c) (literal c A)
| T_Primitive p : [] ⟹ Typed (Op p) (truthy (Exactly p))
| S_Primitive p A : In (p, A) hypotheses -> [] ⟹ Subtype (Exactly p) A
| S_Tags A ks : within A ks = true -> [] ⟹ Subtype A (Base ks)
| Restrict_Apart A B : apart A B = true -> [] ⟹ Restrict A B Bot
| T_Test A : flat A = true -> [] ⟹ Typed (Test A) (truthy (predicate A))
| L_Cases x A : flat A = true -> [] ⟹ x ∈ A ∨ x ∉ A

(* Intersections. *)
| T_Intersect e (Rs : list res) : is_function e = true ->
    map (fun R => Γ ⊢ Typed e R) Rs ⟹ Typed e (truthy (inters (map (fun '(Res A _ _ _) => A) Rs)))
| S_InterSub A B C : [Γ ⊢ Subtype A C] ⟹ Subtype (Inter A B) C
| S_InterSuper A Bs : map (fun B => Γ ⊢ Subtype A B) Bs ⟹ Subtype A (inters Bs)
| S_Restrict A B C : [Γ ⊢ Restrict A B C] ⟹ Subtype (Inter A B) C
| Restrict_Both A B : [] ⟹ Restrict A B (Inter A B)
| Restrict_Members B ACs : map (fun '(A, C) => Γ ⊢ Restrict A B C) ACs
    ⟹ Restrict (inters (map fst ACs)) B (inters (map snd ACs))
| Remove_Members B ACs : map (fun '(A, C) => Γ ⊢ Remove A B C) ACs
    ⟹ Remove (inters (map fst ACs)) B (inters (map snd ACs))

(* Narrowing by way of other types. *)
| Restrict_Widen A A' B C : [Γ ⊢ Subtype A A'; Γ ⊢ Restrict A' B C] ⟹ Restrict A B C
| Remove_Widen A A' B C : [Γ ⊢ Subtype A A'; Γ ⊢ Remove A' B C] ⟹ Remove A B C
| Remove_Each A B B1 B2 C1 C :
    [Γ ⊢ Subtype B1 B; Γ ⊢ Remove A B1 C1; Γ ⊢ Remove C1 B2 C; Γ ⊢ Subtype B2 B] ⟹ Remove A B C

(* The paper's rules for unions, for any number of members. *)
| S_UnionSubN As B : map (fun A => Γ ⊢ Subtype A B) As ⟹ Subtype (unions As) B
| Restrict_UnionN B ACs : map (fun '(A, C) => Γ ⊢ Restrict A B C) ACs
    ⟹ Restrict (unions (map fst ACs)) B (unions (map snd ACs))
| Remove_UnionN B ACs : map (fun '(A, C) => Γ ⊢ Remove A B C) ACs
    ⟹ Remove (unions (map fst ACs)) B (unions (map snd ACs))
where "premises ⟹ J" := (extension_rule premises J).
End Rules.

(** The paper's rules and these. Soundness does not need the premises of
    well-formedness, so they are dropped, which admits the extensions' types. *)
Definition lamtr_rule (hypotheses : list (operation * ty)) : rules := fun Γ premises J =>
  figures (fun _ _ => True) flip Γ premises J \/ extension_rule hypotheses Γ premises J.

Definition extended (hypotheses : list (operation * ty)) : sequent -> Prop :=
  derivable (lamtr_rule hypotheses).
