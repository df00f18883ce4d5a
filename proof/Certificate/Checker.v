(** The checker of the derivations that `lamtr explain --format coq` writes.

    It need not be read to trust a certificate: Theorems.v says what its answer means. *)
From Coq Require Import Bool.
From Lamtr Require Export Certificate.NormalForms.
Local Open Scope lazy_bool_scope.

(** The names of src/calculus/derivation.rs. *)
Inductive rule :=
| TBaseVal | TPrimOp | TVar | TAbs | TApp | TLet | TIf | TSubsume
| TLiteral | TPrimitive | TTest | TIntersect | TStrict | TExpl
| LTrue | LFalse | LAtom | LAnn | LAndI | LAndE1 | LAndE2 | LOrI1 | LOrI2 | LOrE | LBot
| LSub | LSubNot | LRefl | LTransp (p : prop) | LRestrict | LRemove | LNotI | LCases
| STop | SBot | SRefl | STrans | SFun | SUnionSub | SUnionSuper | SExpl
| STags | SRestrict | SInterSub | SInterSuper | SArity | SPrimitive
| SOEquiv | SOBot | SOTop | SOExpl | SORefl | SRResult | SRValue
| RestrictBase | RestrictBaseFun | RestrictUnion | RestrictSym | RestrictSub | RestrictOther
| RestrictApart | RestrictBoth | RestrictWiden | RestrictMembers
| RemoveUnion | RemoveSub | RemoveOther | RemoveWiden | RemoveMembers | RemoveEach.

Inductive derivation := By (r : rule) (conclusion : judgment) (premises : list derivation).

(** A typing in a derivation leaves out its term. *)
Definition Has (R : res) : judgment := Typed Foreign R.

Definition conclusion (d : derivation) : judgment := let 'By _ J _ := d in J.

(** An instance of a rule: its premises and its conclusion. Each function below picks
    one to suit a step's stated conclusion and the conclusions [Js] of its premises. *)
Definition instance := option (list sequent * judgment).
Definition gives (premises : list sequent) (J : judgment) : instance := Some (premises, J).
Local Notation "premises ⟹ J" := (gives premises J).
Local Notation "'given' x <- a ;; b" := (match a with Some x => b | None => None end)
  (at level 200, x pattern, right associativity).
Local Notation "'provided' a ;; b" := (if a then b else None) (at level 200, right associativity).

Definition result_of (J : judgment) : res := match J with Typed _ R => R | _ => truthy Top end.
Definition ends_of (J : judgment) : ty * ty :=
  match J with Subtype A C | Restrict A _ C | Remove A _ C => (A, C) | _ => (Top, Top) end.

Fixpoint parameters (F : arrow) : option (list ty * res) :=
  match F with
  | Ret R => Some ([], R)
  | Arg A F => given (As, R) <- parameters F ;; Some (A :: As, R)
  | Rest _ _ => None
  end.

Fixpoint arguments Γ (F : arrow) (args : list expr) (Js : list judgment)
    : option (list sequent * prop * res) :=
  match args, F, Js with
  | [], Ret R, _ => Some ([], TT, R)
  | e :: args, Arg A F, Typed _ (Res _ p q o) :: Js =>
    given (premises, facts, R) <- arguments Γ (subst_arrow flip (nearest o) F) args Js ;;
    Some ((Γ ⊢ Typed e (Res A p q o)) :: premises, (p ∨ q) ∧ facts, R)
  | _, _, _ => None
  end.

Definition typing_instance Γ (r : rule) (e : expr) (R : res) (Js : list judgment) : instance :=
  let 'Res A _ _ _ := R in
  match r, e, Js with
  | TBaseVal, Val c, _ => given R <- type_of_value c ;; [] ⟹ Typed e R
  | TPrimOp, Op p, _ => given A <- type_of_operation p ;; [] ⟹ Typed e (truthy A)
  | TVar, Var x, _ => provided lt_dec x (dom Γ) ;;
      [Γ ⊢ x ∈ A] ⟹ Typed e (Res A (x ∉ TFalse) (x ∈ TFalse) (OVar x))
  | TAbs, Abs B body, [Typed _ R] => [Γ · B ⊢ Typed body R] ⟹ Typed e (truthy (B ⟶ R))
  | TAbs, AbsN count body, _ =>
      given (As, R) <- match A with Fun F => parameters F | _ => None end ;;
      provided Nat.eq_dec (length As) count ;;
      [bind_all Γ As ⊢ Typed body R] ⟹ Typed e (truthy (Fun (arrow_of As R)))
  | TApp, _, Typed _ (Res (Fun F) pf qf of) :: Js =>
      given (f, args) <- call_parts e ;; given (premises, _, R) <- arguments Γ F args Js ;;
      (Γ ⊢ Typed f (Res (Fun F) pf qf of)) :: premises ⟹ Typed e R
  | TStrict, _, Proves r :: Typed _ (Res (Fun F) pf qf of) :: Js =>
      given (f, args) <- call_parts e ;;
      given (premises, facts, Res A p q o) <- arguments Γ F args Js ;;
      (Γ · ((pf ∨ qf) ∧ facts) ⊢ r) :: (Γ ⊢ Typed f (Res (Fun F) pf qf of)) :: premises
      ⟹ Typed e (Res A (r ∧ p) (r ∧ q) o)
  | TLet, Let e1 body, [Typed _ (Res A p q o); Typed _ R] =>
      [Γ ⊢ Typed e1 (Res A p q o); Γ · A · alias o · link p q ⊢ Typed body R]
      ⟹ Typed e (subst_res flip (nearest o) R)
  | TIf, If e1 e2 e3, Typed _ (Res A p q o) :: _ =>
      [Γ ⊢ Typed e1 (Res A p q o); Γ · p ⊢ Typed e2 R; Γ · q ⊢ Typed e3 R] ⟹ Typed e R
  | TSubsume, _, Typed _ R1 :: _ => [Γ ⊢ Typed e R1; Γ ⊢ Subresult R1 R] ⟹ Typed e R
  | TLiteral, Val c, _ =>
      [] ⟹ Typed e (literal c (if ty_eq A (Single c) then Single c else Base [kind_of_constant c]))
  | TPrimitive, Op p, _ => [] ⟹ Typed e (truthy (Exactly p))
  | TTest, Test B, _ => provided flat B ;; [] ⟹ Typed e (truthy (predicate B))
  | TIntersect, _, _ => provided is_function e ;; let Rs := map result_of Js in
      map (fun R => Γ ⊢ Typed e R) Rs
      ⟹ Typed e (truthy (inters (map (fun '(Res A _ _ _) => A) Rs)))
  | TExpl, _, _ => [Γ ⊢ FF] ⟹ Typed e R
  | _, _, _ => None
  end.

(** [find] on [facts Γ], without computing the facts that are older than the one found. *)
Fixpoint find_fact (test : prop -> bool) (Γ : ctx) : option prop :=
  match Γ with
  | [] => None
  | Fact p :: Γ => if test p then Some p else find_fact test Γ
  | Bind _ :: Γ => option_map lift_prop (find_fact (fun p => test (lift_prop p)) Γ)
  end.

Definition proof_instance (Γ : ctx) (r : rule) (goal : prop) (Js : list judgment) : instance :=
  match r, goal, Js with
  | LTrue, _, _ => [] ⟹ TT
  | LFalse, _, _ => [Γ ⊢ FF] ⟹ goal
  | LAtom, _, _ => given p <- find_fact (same_prop goal) Γ ;; [] ⟹ p
  | LAnn, x ∈ _, _ => given A <- annotation Γ x ;; [] ⟹ x ∈ A
  | LAndI, _, [Proves p; Proves q] => [Γ ⊢ p; Γ ⊢ q] ⟹ p ∧ q
  | LAndE1, _, [Proves (p ∧ q)] => [Γ ⊢ p ∧ q] ⟹ p
  | LAndE2, _, [Proves (p ∧ q)] => [Γ ⊢ p ∧ q] ⟹ q
  | LOrI1, p ∨ q, _ => [Γ ⊢ p] ⟹ p ∨ q
  | LOrI2, p ∨ q, _ => [Γ ⊢ q] ⟹ p ∨ q
  | LOrE, _, Proves (p ∨ q) :: _ => [Γ ⊢ p ∨ q; Γ · p ⊢ goal; Γ · q ⊢ goal] ⟹ goal
  | LBot, _, [Proves (x ∈ _)] => [Γ ⊢ x ∈ Bot] ⟹ FF
  | LSub, x ∈ B, Proves (_ ∈ A) :: _ => [Γ ⊢ x ∈ A; Γ ⊢ Subtype A B] ⟹ x ∈ B
  | LSubNot, x ∉ B, Proves (_ ∉ A) :: _ => [Γ ⊢ x ∉ A; Γ ⊢ Subtype B A] ⟹ x ∉ B
  | LRefl, x ≡ _, _ => provided lt_dec x (dom Γ) ;; [] ⟹ x ≡ x
  | LTransp p, _, [_; Proves (x ≡ y)] =>
      [Γ ⊢ subst_prop flip (nearest (OVar x)) p; Γ ⊢ x ≡ y]
      ⟹ subst_prop flip (nearest (OVar y)) p
  | LRestrict, x ∈ _, [_; _; Restrict A B C] =>
      [Γ ⊢ x ∈ A; Γ ⊢ x ∈ B; Γ ⊢ Restrict A B C] ⟹ x ∈ C
  | LRemove, x ∈ _, [_; _; Remove A B C] => [Γ ⊢ x ∈ A; Γ ⊢ x ∉ B; Γ ⊢ Remove A B C] ⟹ x ∈ C
  | LNotI, x ∉ A, _ => [Γ · (x ∈ A) ⊢ FF] ⟹ x ∉ A
  | LCases, x ∈ A ∨ _, _ => provided flat A ;; [] ⟹ x ∈ A ∨ x ∉ A
  | _, _, _ => None
  end.

Definition hypothesis_eq (a b : operation * ty) : {a = b} + {a <> b}.
Proof. decide equality; auto using ty_eq, operation_eq. Defined.

Definition subtype_instance hypotheses (Γ : ctx) (r : rule) (A B : ty) Js : instance :=
  match r, A, B, Js with
  | STop, _, _, _ => [] ⟹ Subtype A Top
  | SBot, _, _, _ => [] ⟹ Subtype Bot B
  | SRefl, _, _, _ => [] ⟹ Subtype A A
  | STrans, _, _, Subtype _ C :: _ => [Γ ⊢ Subtype A C; Γ ⊢ Subtype C B] ⟹ Subtype A B
  | SFun, Fun F1, Fun F2, _ => given premises <- arrow_premises Γ F1 F2 ;; premises ⟹ Subtype A B
  | SUnionSub, _, _, _ => let As := map fst (map ends_of Js) in
      map (fun A => Γ ⊢ Subtype A B) As ⟹ Subtype (unions As) B
  | SUnionSuper, _, _, [Subtype _ C] => [Γ ⊢ Subtype A C] ⟹ Subtype A (Union C B)
  | SExpl, _, _, _ => [Γ ⊢ FF] ⟹ Subtype A B
  | STags, _, _, _ =>
      given ks <- tags B ;; provided within A ks ;; [] ⟹ Subtype A (Base ks)
  | SInterSub, _, _, [Subtype C _] => [Γ ⊢ Subtype C B] ⟹ Subtype (Inter C A) B
  | SRestrict, _, _, [Restrict A1 A2 _] => [Γ ⊢ Restrict A1 A2 B] ⟹ Subtype (Inter A1 A2) B
  | SInterSuper, _, _, _ => let Bs := map snd (map ends_of Js) in
      map (fun B => Γ ⊢ Subtype A B) Bs ⟹ Subtype A (inters Bs)
  | SArity, _, Fun F, _ => given (exact, longer) <- split_rest F ;;
      [Γ ⊢ Subtype A (Fun exact); Γ ⊢ Subtype A (Fun longer)] ⟹ Subtype A B
  | SPrimitive, Exactly p, _, _ =>
      provided in_dec hypothesis_eq (p, B) hypotheses ;; [] ⟹ Subtype A B
  | _, _, _, _ => None
  end.

Definition subobject_instance (Γ : ctx) (r : rule) (a b : obj) : instance :=
  match r, a, b with
  | SOEquiv, OVar x, OVar y => [Γ ⊢ x ≡ y] ⟹ Subobject a b
  | SOBot, _, _ => [] ⟹ Subobject OBot b
  | SOTop, _, _ => [] ⟹ Subobject a OTop
  | SOExpl, _, _ => [Γ ⊢ FF] ⟹ Subobject a b
  | SORefl, _, _ => [] ⟹ Subobject a a
  | _, _, _ => None
  end.

Definition subresult_instance (Γ : ctx) (r : rule) (R1 R2 : res) : instance :=
  let '(Res A1 p1 q1 o1, Res A2 p2 q2 o2) := (R1, R2) in
  match r with
  | SRResult =>
      [Γ ⊢ Subtype A1 A2; Γ · p1 ⊢ p2; Γ · q1 ⊢ q2; Γ ⊢ Subobject o1 o2] ⟹ Subresult R1 R2
  | SRValue =>
      [Γ · A1 · alias o1 · (0 ∉ TFalse ∧ lift_prop p1) ⊢ 0 ∈ lift_ty A2 ∧ lift_prop p2 ∧ alias o2;
       Γ · A1 · alias o1 · (0 ∈ TFalse ∧ lift_prop q1) ⊢ 0 ∈ lift_ty A2 ∧ lift_prop q2 ∧ alias o2]
      ⟹ Subresult R1 R2
  | _ => None
  end.

Definition restrict_instance (Γ : ctx) (r : rule) (A B C : ty) Js : instance :=
  let ACs := map ends_of Js in
  let each := map (fun '(A, C) => Γ ⊢ Restrict A B C) ACs in
  match r, Js with
  | (RestrictBase | RestrictBaseFun | RestrictApart), _ =>
      provided apart A B ;; [] ⟹ Restrict A B Bot
  | RestrictUnion, _ => each ⟹ Restrict (unions (map fst ACs)) B (unions (map snd ACs))
  | RestrictMembers, _ => each ⟹ Restrict (inters (map fst ACs)) B (inters (map snd ACs))
  | RestrictSym, _ => [Γ ⊢ Restrict B A C] ⟹ Restrict A B C
  | RestrictSub, _ => [Γ ⊢ Subtype A B] ⟹ Restrict A B A
  | RestrictOther, _ => [] ⟹ Restrict A B B
  | RestrictBoth, _ => [] ⟹ Restrict A B (Inter A B)
  | RestrictWiden, Subtype _ A' :: _ => [Γ ⊢ Subtype A A'; Γ ⊢ Restrict A' B C] ⟹ Restrict A B C
  | _, _ => None
  end.

Definition remove_instance (Γ : ctx) (r : rule) (A B C : ty) Js : instance :=
  let ACs := map ends_of Js in
  let each := map (fun '(A, C) => Γ ⊢ Remove A B C) ACs in
  match r, Js with
  | RemoveUnion, _ => each ⟹ Remove (unions (map fst ACs)) B (unions (map snd ACs))
  | RemoveMembers, _ => each ⟹ Remove (inters (map fst ACs)) B (inters (map snd ACs))
  | RemoveSub, _ => [Γ ⊢ Subtype A B] ⟹ Remove A B Bot
  | RemoveOther, _ => [] ⟹ Remove A B A
  | RemoveWiden, Subtype _ A' :: _ => [Γ ⊢ Subtype A A'; Γ ⊢ Remove A' B C] ⟹ Remove A B C
  | RemoveEach, _ :: Remove _ B1 C1 :: Remove _ B2 _ :: _ =>
      [Γ ⊢ Subtype B1 B; Γ ⊢ Remove A B1 C1; Γ ⊢ Remove C1 B2 C; Γ ⊢ Subtype B2 B] ⟹ Remove A B C
  | _, _ => None
  end.

Definition instance_of hypotheses Γ (r : rule) (J : judgment) Js : instance :=
  match J with
  | Typed e R => typing_instance Γ r e R Js
  | Proves p => proof_instance Γ r p Js
  | Subtype A B => subtype_instance hypotheses Γ r A B Js
  | Subobject a b => subobject_instance Γ r a b
  | Subresult R1 R2 => subresult_instance Γ r R1 R2
  | Restrict A B C => restrict_instance Γ r A B C Js
  | Remove A B C => remove_instance Γ r A B C Js
  end.

Definition pairwise {X Y} (test : X -> Y -> bool) :=
  fix each (xs : list X) (ys : list Y) : bool :=
    match xs, ys with
    | [], [] => true
    | x :: xs, y :: ys => test x y &&& each xs ys
    | _, _ => false
    end.

(** The step states the goal, it is an instance of its rule, and so on for each premise. *)
Fixpoint derives hypotheses (d : derivation) (goal : sequent) {struct d} : bool :=
  let '(By r stated ds) := d in
  let '(Γ ⊢ wanted) := goal in
  let J := about wanted stated in
  match instance_of hypotheses Γ r J (map conclusion ds) with
  | Some (premises, K) =>
      same stated wanted &&& same K J &&& pairwise (derives hypotheses) ds premises
  | None => false
  end.

Definition certifies hypotheses (d : derivation) (program : expr) : bool :=
  function_types hypotheses &&&
  derives hypotheses d ([] ⊢ Typed program (result_of (conclusion d))).
