(** What is proved. The definitions are in the files beside this one, and the proofs in Proofs/.

    `make proof` checks with [Print Assumptions] that each theorem here rests on no axiom
    but excluded middle and functional extensionality. *)
From Lamtr Require Export Typing LogicalRelations Extensions CurriedPredicate Certificate.Checker.
From Lamtr Require Import Proofs.Bug Proofs.Checker.

(** * The paper's results *)
Section Paper.
Local Existing Instance paper_delta.

Theorem subtyping_for_erasure Γ x :
  let top := only x OTop in
  let bot := only x OBot in
  (forall A : ty, well_formed (dom Γ) A ->
     paper (Γ ⊢ Subtype (subst_ty flip bot A) A) /\ paper (Γ ⊢ Subtype A (subst_ty flip top A))) /\
  (forall R : res, well_formed (dom Γ) R ->
     paper (Γ ⊢ Subresult (subst_res flip bot R) R) /\
     paper (Γ ⊢ Subresult R (subst_res flip top R))) /\
  (forall o : obj, well_formed (dom Γ) o ->
     paper (Γ ⊢ Subobject (subst_obj bot o) o) /\ paper (Γ ⊢ Subobject o (subst_obj top o))) /\
  (forall p : prop, well_formed (dom Γ) p ->
     (paper (Γ ⊢ subst_prop flip bot p) -> paper (Γ ⊢ p)) /\
     (paper (Γ ⊢ p) -> paper (Γ ⊢ subst_prop flip top p))).
Proof.
  cbv zeta. repeat apply conj; intros ? H; exact (erasure_entails _ _ H Γ _ _ eq_refl (erases_only x)).
Qed.

Theorem head_expansion R ρ k m e e' : steps k e e' ->
  (E R ρ m e' -> E R ρ (k + m) e) /\ (value e' -> VR R ρ m e' -> E R ρ (k + m) e).
Proof. split; eauto using runs_backwards, runs_value. Qed.

Theorem head_reduction R ρ n e : E R ρ n e ->
  (exists e', steps n e e') \/ exists v m, m < n /\ steps m e v /\ value v /\ VR R ρ (n - m) v.
Proof. intros [| [[]%paper_delta_never_raises |]]%runs_forwards; auto. Qed.

Theorem monotonicity ρ m n : m <= n ->
  (forall Γ, G Γ ρ n -> G Γ ρ m) /\
  (forall p, P p ρ n -> P p ρ m) /\
  (forall A v, V A ρ n v -> V A ρ m v) /\
  (forall R e, E R ρ n e -> E R ρ m e) /\
  (forall R v, VR R ρ n v -> VR R ρ m v).
Proof. repeat split; eauto using G_monotone, P_monotone, V_monotone, E_monotone, VR_monotone. Qed.

Theorem correctness_of_proof_and_subtyping Γ ρ n : G Γ ρ n ->
  (forall Ra Rb e, paper (Γ ⊢ Subresult Ra Rb) -> E Ra ρ n e -> E Rb ρ n e) /\
  (forall A B v, paper (Γ ⊢ Subtype A B) -> V A ρ n v -> V B ρ n v) /\
  (forall A B C v, paper (Γ ⊢ Restrict A B C) -> V A ρ n v -> V B ρ n v -> V C ρ n v) /\
  (forall A B C v, paper (Γ ⊢ Remove A B C) ->
     V A ρ n v -> (forall m, S m <= n -> ~ V B ρ (S m) v) -> V C ρ n v) /\
  (forall p : prop, paper (Γ ⊢ p) -> P p ρ n).
Proof.
  intros HG. repeat split; intros * H%paper_valid; [now apply (E_subresult Γ) | apply (H _ _ HG)..].
Qed.

Theorem fundamental_theorem Γ e R ρ n :
  paper (Γ ⊢ Typed e R) -> G Γ ρ n -> E R ρ n (close ρ (erase e)).
Proof. intros H. exact (paper_valid _ H ρ n). Qed.

Theorem semantic_type_soundness e R : paper ([] ⊢ Typed e R) ->
  diverges (erase e) \/ exists v, reaches (erase e) v /\ value v /\ forall n, VR R empty n v.
Proof. apply paper_outcome. Qed.

Theorem soundness_for_booleans e p q o : paper ([] ⊢ Typed e (Res TBool p q o)) ->
  diverges (erase e) \/
  reaches (erase e) (RVal (Bool true)) \/ reaches (erase e) (RVal (Bool false)).
Proof. apply boolean_outcome. Qed.

Theorem well_typed_terms_do_not_get_stuck e R : paper ([] ⊢ Typed e R) -> ~ gets_stuck (erase e).
Proof. now intros H%paper_valid%valid_is_safe. Qed.

(** * The bug *)

Theorem icfp2010_is_unsound :
  paper2010 ([] ⊢ Typed curried_predicate (Res TNumber TT TT OTop)) /\
  gets_stuck (erase curried_predicate).
Proof. exact (conj curried_predicate_typed curried_predicate_stuck). Qed.

Theorem the_corrected_erasure_rejects_it R : ~ paper ([] ⊢ Typed curried_predicate R).
Proof. intros H. exact (well_typed_terms_do_not_get_stuck _ _ H curried_predicate_stuck). Qed.
End Paper.

(** * lamtr's extensions, under any primitives that meet the hypotheses *)

Theorem extended_fundamental_theorem (δ : primitives) hypotheses s :
  meets hypotheses -> extended hypotheses s -> valid s.
Proof. intros H. now apply derivable_valid, lamtr_rule_sound. Qed.

Theorem extended_type_soundness (δ : primitives) hypotheses e R :
  meets hypotheses -> extended hypotheses ([] ⊢ Typed e R) ->
  diverges (erase e) \/ raises (erase e) \/
  exists v, reaches (erase e) v /\ value v /\ forall n, VR R empty n v.
Proof. eauto using valid_outcome, extended_fundamental_theorem. Qed.

(** * Certificates *)

Theorem certified_terms_do_not_get_stuck hypotheses d e : certifies hypotheses d e = true ->
  forall δ : primitives, meets hypotheses -> ~ gets_stuck (erase e).
Proof. intros [_ H]%andb_prop δ met. exact (valid_is_safe _ _ (derives_valid _ met _ _ H)). Qed.

Theorem the_papers_primitives_have_their_types : meets (δ := paper_delta) [].
Proof. exact paper_delta_meets. Qed.

(** So no certificate holds for want of a δ. *)
Theorem hypotheses_are_consistent hypotheses d e :
  certifies hypotheses d e = true -> exists δ : primitives, meets hypotheses.
Proof. intros [H _]%andb_prop. exists raising_delta. now apply raising_delta_meets. Qed.
