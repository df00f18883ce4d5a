(** Each rule of Extensions.v takes valid premises to a valid conclusion. *)
From Lamtr Require Export Extensions Proofs.PaperRules.

Section ExtensionRules.
Context {δ : primitives}.
Implicit Type Q : nat -> term -> Prop.

Lemma tags_hold A : forall ks ρ n v, tags A = Some ks -> V A ρ (S n) v -> V (Base ks) ρ (S n) v.
Proof.
  induction A; cbn [tags]; intros ks' ρ n v; try easy.
  - now intros [= <-].
  - destruct (tags A1), (tags A2); try easy. intros [= <-] [H|H];
      [eapply IHA1 in H as (k & ? & ?) | eapply IHA2 in H as (k & ? & ?)]; eauto;
      exists k; auto using in_or_app.
  - intros [= <-] [H _]. cbn; eauto.
  - destruct (tags A1), (tags A2); intros [= <-] [H1 H2]; eauto.
    eapply IHA1 in H1 as (k & ? & ?); eauto. eapply IHA2 in H2 as (j & ? & ?); eauto.
    exists k. rewrite filter_In, among_In. intuition congruence.
  - intros [= <-] ->. cbn; eauto.
  - intros [= <-] ->. cbn; eauto.
Qed.

Lemma within_holds A ks ρ n v : within A ks = true -> V A ρ (S n) v -> V (Base ks) ρ (S n) v.
Proof.
  unfold within. destruct (tags A) eqn:Htags; [|easy]. rewrite forallb_forall.
  intros H (k & ? & ?)%(tags_hold _ _ _ _ _ Htags). exists k. rewrite <- among_In. auto.
Qed.

Lemma apart_holds A B ρ n v : apart A B = true -> V A ρ (S n) v -> V B ρ (S n) v -> False.
Proof.
  intros H HA HB.
  assert (within (Inter A B) [] = true -> False)
    by (intros Hw; now destruct (within_holds _ _ ρ n v Hw (conj HA HB)) as (? & _ & [])).
  destruct A; auto. destruct B; auto. cbn in H, HA, HB. destruct constant_eq; congruence.
Qed.

Lemma passes_flat A ρ n v : flat A = true -> passes A v = true <-> V A ρ (S n) v.
Proof.
  induction A; try easy; intros H; [apply passes_base|..]; cbn in *.
  - apply andb_prop in H. rewrite Bool.orb_true_iff. tauto.
  - apply andb_prop in H. rewrite Bool.andb_true_iff. tauto.
  - destruct v; try easy. destruct constant_eq; intuition congruence.
  - destruct v; try easy. destruct operation_eq; intuition congruence.
Qed.

(** A procedure that answers as the test for a flat type does has the type of its predicate. *)
Lemma predicate_holds A f ρ n : flat A = true -> kind_of f = Some KProcedure ->
  (forall v, value v -> reduce (RApp f [v]) (Next (RVal (Bool (passes A v))))) ->
  V (predicate A) ρ (S n) f.
Proof.
  intros Hflat Hf Hreduce. split; auto. intros w k _ Hw _. apply (E_monotone _ _ _ (S (S k))); auto.
  eapply runs_reduce; auto. apply runs_value; [easy|]. split; [easy|].
  destruct (passes A w) eqn:Hpass; (split; [cbn; eauto 6|]); [left | right]; (split; [easy|]).
  - now apply V_lift, passes_flat.
  - intros m _ H%V_lift%passes_flat; auto. cbn in H. congruence.
Qed.

Lemma V_unions As ρ n v : V (unions As) ρ (S n) v <-> exists A, In A As /\ V A ρ (S n) v.
Proof. rewrite <- Exists_exists. induction As; cbn; rewrite ?Exists_nil, ?Exists_cons; tauto. Qed.

Lemma V_inters As ρ n v : V (inters As) ρ (S n) v <-> forall A, In A As -> V A ρ (S n) v.
Proof. rewrite <- Forall_forall. induction As; cbn; rewrite ?Forall_cons_iff; intuition auto. Qed.

Lemma abstraction_holds R body As : forall Γ ρ0 done n,
  valid (bind_all Γ As ⊢ Typed body R) -> Forall value done -> G Γ (extend ρ0 done) n ->
  let count := length done + length As in
  Calls (arrow_of As R) (extend ρ0 done) n
    (fun ws => RApp (RLam count (close (times count up ρ0) (erase body))) (done ++ ws)).
Proof.
  induction As as [|A As IH]; intros Γ ρ0 done n Hbody Hdone HG; cbn.
  - rewrite app_nil_r, Nat.add_0_r. now apply E_beta, Hbody.
  - intros w k Hk Hw HA. specialize (IH (Γ · A) ρ0 (done ++ [w]) k Hbody).
    unfold extend in *. rewrite fold_left_app, app_length, <- Nat.add_assoc in IH. cbn in IH.
    replace (fun ws => RApp _ (done ++ w :: ws)) with
      (fun ws => RApp (RLam (length done + S (length As))
         (close (times (length done + S (length As)) up ρ0) (erase body))) ((done ++ [w]) ++ ws))
      by (extensionality ws; now rewrite <- app_assoc).
    apply IH; [apply Forall_app|]; eauto using G_monotone.
Qed.

(** The arguments run in turn, and then the call has its result, knowing [facts]. *)
Lemma call_holds Γ F args premises facts R ρ Q f :
  call Γ F args premises facts R -> Forall valid premises -> value f ->
  forall done n, G Γ ρ (S n) -> Forall value done ->
  Calls F ρ (S n) (fun ws => RApp f (done ++ ws)) ->
  (forall k v, k <= n -> P facts ρ (S k) -> VR R ρ (S k) v -> Q (S k) v) ->
  runs_to Q (S n) (RApp f (done ++ map (close ρ) (map erase args))).
Proof.
  induction 1 as [|A F e args p q o premises facts R _ IH]; intros Hall Hf done n HG Hdone Hcall HQ.
  - revert Hcall. apply runs_imply. intros k v Hk _. apply HQ; [lia | easy].
  - split_premises. apply (runs_bind _ _ _ _ (in_operand f done _ Hf Hdone) _ (Hpremise _ _ HG)).
    intros k w Hk Hw (Ho & HA & Hp). change (done ++ w :: ?rest) with (done ++ [w] ++ rest).
    rewrite app_assoc. apply IH; eauto using G_monotone; [apply Forall_app; auto|..].
    + apply (Calls_nearest _ _ _ w _ _ Ho).
      replace (fun ws => _) with (fun ws => RApp f (done ++ w :: ws))
        by (extensionality ws; now rewrite <- app_assoc).
      now apply Hcall.
    + intros j v Hj Hfacts. apply HQ; [lia|]. split; auto.
      apply (P_monotone (p ∨ q) _ _ (S k)); [lia | cbn; tauto].
Qed.

Lemma application_holds Γ e f args F pf qf of premises facts R ρ n Q :
  call_parts e = Some (f, args) -> call Γ F args premises facts R ->
  valid (Γ ⊢ Typed f (Res (Fun F) pf qf of)) -> Forall valid premises -> G Γ ρ (S n) ->
  (forall k v, k <= n -> P ((pf ∨ qf) ∧ facts) ρ (S k) -> VR R ρ (S k) v -> Q (S k) v) ->
  runs_to Q (S n) (close ρ (erase e)).
Proof.
  intros He Hcall Hf Hall HG HQ.
  replace (erase e) with (RApp (erase f) (map erase args))
    by (destruct e; try easy; now injection He as <- <-).
  apply (runs_bind _ _ _ _ (in_operator _) _ (Hf _ _ HG)). intros k g Hk Hg (_ & [_ HF] & Hp).
  apply (call_holds _ _ _ _ _ _ _ _ _ Hcall Hall Hg []); eauto using G_monotone.
  intros j v Hj Hfacts. apply HQ; [lia|]. split; auto.
  apply (P_monotone (pf ∨ qf) _ _ (S k)); [lia | cbn; tauto].
Qed.

Lemma rest_takes_one A R ρ n k call w : Calls (Rest A R) ρ n call -> k <= n -> value w -> V A ρ k w ->
  Calls (lift_arrow (Rest A R)) (w .: ρ) k (fun ws => call (w :: ws)).
Proof.
  intros H Hk Hw HA. apply Calls_lift. intros ws j Hj Hws HAs.
  apply H; [lia | auto | constructor; [exact (V_monotone _ _ _ _ _ Hj HA) | exact HAs]].
Qed.

Lemma arrow_premises_hold F2 : forall Γ F1 premises ρ n call,
  arrow_premises Γ F1 F2 = Some premises -> Forall valid premises -> G Γ ρ n ->
  Calls F1 ρ n call -> Calls F2 ρ n call.
Proof.
  induction F2 as [A F2 IH|R2|A R2]; intros Γ [B F1|R1|B R1] premises ρ n call;
    cbn [arrow_premises]; try easy;
    try (destruct (arrow_premises _ _ F2) eqn:Hrest; [|easy]);
    intros [= <-] Hall HG Hcall; split_premises.
  1, 2: intros w k Hk Hw HA; pose proof (valid_below _ _ _ _ _ Hpremise HG Hk w HA);
    apply (IH _ _ _ _ _ _ Hrest Hall); [apply G_bind; eauto using G_monotone|].
  - now apply Hcall.
  - now apply (rest_takes_one _ _ _ n).
  - now apply (E_subresult _ _ _ _ _ _ Hpremise HG).
  - now apply (E_subresult _ _ _ _ _ _ Hpremise HG), Hcall.
  - intros ws k Hk Hws HAs. apply (E_subresult _ _ _ _ _ _ Hpremise0); eauto using G_monotone.
    apply Hcall; auto. revert HAs. apply Forall_impl, (valid_below _ _ _ _ _ Hpremise HG Hk).
Qed.

Lemma split_rest_holds F : forall exact longer ρ n call, split_rest F = Some (exact, longer) ->
  Calls exact ρ n call -> Calls longer ρ n call -> Calls F ρ n call.
Proof.
  induction F as [A F IH| |A R]; cbn [split_rest]; intros exact longer ρ n call; try easy.
  - destruct (split_rest F) as [[]|]; intros [= <- <-]. cbn. eauto.
  - intros [= <- <-] Hexact Hlonger [|w ws] k Hk Hws HAs; [now apply (E_monotone _ _ _ n)|].
    apply Forall_cons_iff in Hws as [Hw Hws], HAs as [HA HAs].
    now apply (proj1 (Calls_lift (Rest A R) _ _ _) (Hlonger w k Hk Hw HA)).
Qed.

Lemma E_function R ρ n e : is_function e = true ->
  E R ρ (S n) (close ρ (erase e)) -> VR R ρ (S n) (close ρ (erase e)).
Proof.
  intros He [[] | [(? & Hs & _) | Hs]]; auto; destruct (value_does_not_step _ _ Hs); now destruct e.
Qed.

Variable hypotheses : list (operation * ty).
Hypothesis met : meets hypotheses.

Lemma extension_rule_sound : sound (extension_rule hypotheses).
Proof.
  destruct 1; intro Hall; take_conclusion ρ n HG; try rewrite Forall_map, Forall_forall in Hall;
    try solve [apply_premises HG; cbn in *; intuition eauto].
  - (* L-NotI *) intros m Hm HA. apply (Hpremise ρ (S m)). split; eauto using G_monotone.
  - (* SR-Value *) intros v Hv HR. destruct (G_named _ _ _ _ _ _ _ _ HG Hv HR) as [HG' [Hcase|Hcase]].
    + destruct (Hpremise _ _ (conj HG' Hcase)) as (HA%V_lift & Hp%P_lift & Ho%P_alias).
      destruct Hcase as [Htrue%(P_true 0 (v .: ρ)) _]. cbn. auto.
    + destruct (Hpremise0 _ _ (conj HG' Hcase)) as (HA%V_lift & Hp%P_lift & Ho%P_alias).
      destruct Hcase as [Hfalse%(P_false 0 (v .: ρ)) _]. cbn. auto.
  - (* T-Strict *) eapply application_holds; eauto.
    intros k v Hk Hfacts. assert (P r ρ (S k)); [|cbn; tauto].
    apply Hpremise. split; eauto using G_monotone with arith.
  - (* T-AbsN *) apply E_truthy; try easy. split; auto.
    now apply (abstraction_holds _ _ _ Γ ρ []).
  - (* T-AppN *) eapply application_holds; eauto.
  - (* S-FunN *) intros v []. split; eauto using arrow_premises_hold.
  - (* S-Arity *) intros v HA. destruct (Hpremise _ _ HG v HA), (Hpremise0 _ _ HG v HA).
    split; eauto using split_rest_holds.
  - (* T-Literal *) apply runs_value; [easy|]. unfold literal.
    assert (V A ρ (S n) (RVal c)) by (destruct H as [-> | ->]; cbn; eauto).
    destruct constant_eq as [->|]; cbn; auto. repeat split; auto. left. split; [congruence | easy].
  - (* T-Primitive *) now apply E_truthy.
  - (* S-Primitive *) intros v ->. apply met. auto.
  - (* S-Tags *) intros v. now apply within_holds.
  - (* Restrict-Apart *) intros v. now apply apart_holds.
  - (* T-Test *) apply E_truthy; try easy. apply predicate_holds; auto. apply E_Test.
  - (* L-Cases *) destruct (passes A (ρ x)) eqn:Hpass; [left; now apply passes_flat | right].
    intros m _ HA%passes_flat; congruence.
  - (* T-Intersect *) apply E_truthy; try now destruct e. apply V_inters.
    intros A ([B p q o] & <- & HR)%in_map_iff. apply (E_function _ _ _ _ H (Hall _ HR _ _ HG)).
  - (* S-InterSuper *) intros v HA. apply V_inters. intros B HB. now apply (Hall _ HB _ _ HG).
  - (* Restrict-Members *) intros v. rewrite !V_inters. intros HA HB ? ([A C] & <- & Hin)%in_map_iff.
    apply (Hall _ Hin _ _ HG); auto. exact (HA _ (in_map fst _ _ Hin)).
  - (* Remove-Members *) intros v. rewrite !V_inters. intros HA HB ? ([A C] & <- & Hin)%in_map_iff.
    apply (Hall _ Hin _ _ HG); auto. exact (HA _ (in_map fst _ _ Hin)).
  - (* Remove-Each *) intros v HA HB.
    apply (Hpremise1 _ _ HG); [apply (Hpremise0 _ _ HG); auto|]; eapply not_subtype; eauto.
  - (* S-UnionSubN *) intros v (A & Hin & HA)%V_unions. now apply (Hall _ Hin _ _ HG).
  - (* Restrict-UnionN *) intros v (? & ([A C] & <- & Hin)%in_map_iff & HA)%V_unions HB.
    apply V_unions. exists C. split; [exact (in_map snd _ _ Hin) | now apply (Hall _ Hin _ _ HG)].
  - (* Remove-UnionN *) intros v (? & ([A C] & <- & Hin)%in_map_iff & HA)%V_unions HB.
    apply V_unions. exists C. split; [exact (in_map snd _ _ Hin) | now apply (Hall _ Hin _ _ HG)].
Qed.

Lemma lamtr_rule_sound : sound (lamtr_rule hypotheses).
Proof.
  intros Γ premises J [H|H]; revert H; [apply figures_sound; auto | apply extension_rule_sound].
Qed.
End ExtensionRules.
