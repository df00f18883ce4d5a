(** The curried predicate has a derivation under the 2010 erasure, and gets stuck. *)
From Lamtr Require Export CurriedPredicate Proofs.Erasure Proofs.Reduction.

Definition plain (A : ty) : res := Res A TT TT OTop.

Local Ltac side_condition := solve [reflexivity | repeat constructor | apply WF_Base; cbn; tauto].

Lemma constant_at Γ c A B : type_of_value c = Some (truthy A) -> paper2010 (Γ ⊢ Subtype A B) ->
  paper2010 (Γ ⊢ Typed (Val c) (plain B)).
Proof.
  intros Hc Hsub. by_the_rule T_Subsume; [by_the_rule T_BaseVal; exact Hc|].
  by_the_rule SR_Result; [exact Hsub | by_the_rule L_True..|]. by_the_rule SO_Top. constructor.
Qed.

Lemma increment_if_typed : paper2010 ([] ⊢ Typed increment_if
  (truthy (Top ⟶ truthy ((Top ⟶ Res TBool (1 ∈ TNumber) TT OTop) ⟶ plain TNumber)))).
Proof.
  do 2 by_the_rule T_Abs. by_the_rule (T_If _ _ _ _ _ TBool (1 ∈ TNumber) TT OTop).
  - by_the_rule (T_App icfp2010 _ _ _ Top (Res TBool (2 ∈ TNumber) TT OTop) _ _ _ _ _ (OVar 1));
      (by_the_rule T_Var; [cbn; auto | now by_the_rule L_Ann]).
  - by_the_rule (T_App icfp2010 _ _ _ TNumber (plain TNumber) _ _ _ _ _ (OVar 1)).
    + now by_the_rule T_PrimOp.
    + by_the_rule T_Var; [cbn; auto|]. by_the_rule L_Atom. now left.
  - apply (constant_at _ _ TNumber); auto. by_the_rule S_Refl. side_condition.
Qed.

Lemma curried_predicate_typed : paper2010 ([] ⊢ Typed curried_predicate (plain TNumber)).
Proof.
  by_the_rule (T_App icfp2010 _ _ _ (Top ⟶ plain TBool) (plain TNumber) TT FF OTop TT FF OTop).
  - (* The 2010 erasure turns x ∈ Number into TT, though it stands in a domain. *)
    by_the_rule (T_App icfp2010 _ _ _ Top
      (truthy ((Top ⟶ Res TBool (1 ∈ TNumber) TT OTop) ⟶ plain TNumber)) _ _ _ TT TT OTop).
    + apply increment_if_typed.
    + apply (constant_at _ _ TString); auto. by_the_rule S_Top. side_condition.
  - by_the_rule T_Abs. apply (constant_at _ _ TTrue); auto.
    by_the_rule S_UnionSuper1; [|by_the_rule S_Refl]; side_condition.
Qed.

Lemma curried_predicate_stuck : @gets_stuck paper_delta (erase curried_predicate).
Proof.
  assert (one : forall v, value v -> Forall value [v]) by auto.
  exists (RApp (ROp Add1) [RVal (Str "")]). split.
  - exists 4. eapply one_more.
    { refine (step_inside _ _ (Next _) (in_operator _) _). apply step_here, E_Beta; [now apply one | easy]. }
    eapply one_more. { apply step_here, E_Beta; [now apply one | easy]. }
    eapply one_more.
    { refine (step_inside _ _ (Next _) (in_test _ _) _). apply step_here, E_Beta; [now apply one | easy]. }
    eapply one_more; [|apply no_step]. now apply step_here, E_IfTrue.
  - split; [now intros []|]. intros r Hs. inversion Hs as [? ? Hr | K e ? HK He Heq]; subst.
    + now inversion Hr.
    + apply (@value_does_not_step paper_delta _ _ He). destruct HK; try easy.
      * now injection Heq as ->.
      * destruct vs as [|? []]; try easy. now injection Heq as _ ->.
Qed.
