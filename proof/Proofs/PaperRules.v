(** Each of the paper's rules takes valid premises to a valid conclusion. *)
From Lamtr Require Export Typing Proofs.Model.

Ltac split_premises :=
  repeat match goal with
  | H : Forall valid (_ :: _) |- _ => apply Forall_cons_iff in H as [?Hpremise H]
  | H : Forall valid [] |- _ => clear H
  end.

(** Leaves the conclusion to show in an environment ρ of Γ, at an index n+1. *)
Ltac take_conclusion ρ n HG := split_premises; intros ρ [|n] HG; [apply holds_zero|].

(** Reads each premise about Γ itself at that environment and index. *)
Ltac apply_premises HG :=
  repeat match goal with H : valid _ |- _ => specialize (H _ _ HG) end.

Section PaperRules.
Context {δ : primitives}.

Definition sound (rule : rules) : Prop :=
  forall Γ premises J, rule Γ premises J -> Forall valid premises -> valid (Γ ⊢ J).

Lemma derivable_valid rule : sound rule -> forall s, derivable rule s -> valid s.
Proof.
  intros H. fix IH 2. intros s [Γ premises J Hrule Hall]. apply (H _ _ _ Hrule). clear Hrule.
  induction Hall; constructor; [now apply IH | assumption].
Qed.

Lemma valid_below Γ J ρ m n : valid (Γ ⊢ J) -> G Γ ρ n -> m <= n -> holds J ρ m.
Proof. intros H **. eauto using G_monotone. Qed.

Lemma not_subtype Γ A B ρ n v : valid (Γ ⊢ Subtype B A) -> G Γ ρ n ->
  (forall m, S m <= n -> ~ V A ρ (S m) v) -> forall m, S m <= n -> ~ V B ρ (S m) v.
Proof. intros Hsub HG H m Hm HB. now apply (H m Hm), (valid_below _ _ _ _ _ Hsub HG Hm). Qed.

Lemma proof_rule_sound wf : sound (proof_rule wf).
Proof.
  destruct 1; intro; take_conclusion ρ n HG;
    try solve [apply_premises HG; cbn in *; intuition eauto].
  - exact (G_fact _ _ _ _ HG H).
  - exact (G_annotation _ _ _ _ _ HG H).
  - exact (not_subtype _ _ _ _ _ _ Hpremise0 HG (Hpremise _ _ HG)).
  - apply_premises HG. cbn [holds] in *. rewrite P_nearest in *. cbn in Hpremise0. congruence.
Qed.

Lemma narrowing_rule_sound wf : sound (narrowing_rule wf).
Proof.
  destruct 1; intro; take_conclusion ρ n HG;
    try solve [apply_premises HG; cbn in *; intuition eauto].
  - intros v. cbn in H, H0. decompose [or False] H; decompose [or False] H0; subst; try easy;
      intros (k & Hk & HA) (? & Hj & HB); rewrite Hk in Hj; injection Hj as <-;
      apply among_In in HA, HB; destruct k as [| | | |[]|[]]; easy.
  - intros v. cbn in H. decompose [or False] H; subst;
      intros (k & Hk & HA%among_In) [Hj _]; rewrite Hk in Hj; now injection Hj as ->.
Qed.

Lemma E_subresult Γ R1 R2 ρ n e :
  valid (Γ ⊢ Subresult R1 R2) -> G Γ ρ n -> E R1 ρ n e -> E R2 ρ n e.
Proof. intros H HG. apply runs_imply. intros k v Hk. exact (valid_below _ _ _ _ _ H HG Hk v). Qed.

Lemma subtyping_rule_sound wf : sound (subtyping_rule wf).
Proof.
  destruct 1; intro; take_conclusion ρ n HG;
    try solve [apply_premises HG; cbn in *; intuition (eauto; right; congruence)].
  - intros v [Hv Hcall]. split; auto. intros w k Hk Hw HA.
    apply (E_subresult _ _ _ _ _ _ Hpremise0); [apply G_bind; eauto using G_monotone|].
    apply Hcall; auto. now apply (valid_below _ _ _ _ _ Hpremise HG Hk).
  - intros v Hv (Ho & HA & Hp). apply_premises HG. repeat split.
    + now destruct (Hpremise2 v Ho).
    + now apply Hpremise.
    + destruct Hp as [[]|[]]; [left | right]; split; auto;
        [apply Hpremise0 | apply Hpremise1]; now split.
Qed.

Lemma P_alias o ρ n v : P (alias o) (v .: ρ) (S n) <-> denotes o ρ v.
Proof. destruct o; cbn; intuition congruence. Qed.

Lemma G_named Γ (A : ty) p q o ρ n v : G Γ ρ (S n) -> value v -> VR (Res A p q o) ρ (S n) v ->
  G (Γ · A · alias o · link p q) (v .: ρ) (S n).
Proof.
  intros HG Hv (Ho & HA & Hp). split; [split; [now apply G_bind | now apply P_alias]|].
  destruct Hp as [[]|[]]; [left | right]; (split; [|now apply P_lift]).
  - now apply (P_true 0 (v .: ρ)).
  - now apply (P_false 0 (v .: ρ)).
Qed.

Lemma E_truthy A ρ n v : value v -> v <> false_value -> V A ρ (S n) v -> E (truthy A) ρ (S n) v.
Proof. intros. apply runs_value; cbn; auto. Qed.

(** The result of a β-reduction, from what is known of the body. *)
Lemma E_beta R ρ' n ρ body vs : Forall value vs -> E R ρ' n (close (extend ρ vs) body) ->
  E R ρ' n (RApp (RLam (length vs) (close (times (length vs) up ρ) body)) vs).
Proof.
  intros Hvs H. apply (E_monotone _ _ _ (S n)); auto.
  eapply runs_reduce; [now apply E_Beta | now rewrite close_beta].
Qed.

Hypothesis operations : forall p A, type_of_operation p = Some A -> has_type p A.

Lemma typing_rule_sound : sound (typing_rule flip).
Proof.
  destruct 1; intro; take_conclusion ρ n HG; cbn [holds erase close map].
  - apply runs_value; [easy|].
    destruct c as [[]|z| |[]]; try easy; injection H as <-; (split; [easy|]);
      (split; [eexists; split; [reflexivity | apply among_In] | cbn; auto; now left]);
      try reflexivity. cbn [kind_of_constant]. now destruct (range_of z).
  - apply E_truthy; try easy. now apply operations.
  - apply runs_value; [eauto using G_value|]. repeat split; [exact (Hpremise _ _ HG)|].
    rewrite P_true, P_false. destruct (false_or_not (ρ x)); auto.
  - apply E_truthy; try easy. split; auto. intros w k Hk Hw HA.
    apply (E_beta _ _ _ _ _ [w]); auto. apply Hpremise, G_bind; eauto using G_monotone.
  - apply (runs_bind _ _ _ _ (in_operator _) _ (Hpremise _ _ HG)).
    intros k f Hk Hf (_ & [_ Hcall] & _).
    apply (runs_bind _ _ _ _ (in_operand f [] [] Hf (Forall_nil _)) _
             (valid_below _ _ _ _ _ Hpremise0 HG Hk)).
    intros j w Hj Hw (Ho & HA & _). apply (E_nearest _ _ _ w); auto. now apply Hcall.
  - apply (runs_bind _ _ _ _ (in_binding _) _ (Hpremise _ _ HG)). intros k v Hk Hv HR.
    eapply runs_reduce; [now apply E_Let|]. rewrite (close_beta [v] ρ).
    apply (E_nearest _ _ _ v); [apply HR|]. apply (E_monotone _ _ _ (S k)); auto.
    apply Hpremise0, G_named; eauto using G_monotone.
  - apply (runs_bind _ _ _ _ (in_test _ _) _ (Hpremise _ _ HG)).
    intros k v Hk Hv (_ & _ & [[] | [->]]); (eapply runs_reduce; [now constructor|]);
      apply (E_monotone _ _ _ (S k)); auto; [apply Hpremise0 | apply Hpremise1];
      split; eauto using G_monotone.
  - exact (E_subresult _ _ _ _ _ _ Hpremise0 HG (Hpremise _ _ HG)).
Qed.

Lemma figures_sound wf : sound (figures wf flip).
Proof.
  intros Γ premises J [H|H|H|H]; revert H;
    [apply proof_rule_sound | apply narrowing_rule_sound
    | apply subtyping_rule_sound | apply typing_rule_sound].
Qed.
End PaperRules.
