(** Phrases that [same] identifies mean the same. *)
From Coq Require Import Bool.
From Lamtr Require Export Certificate.NormalForms Proofs.ExtensionRules.

(** Takes apart the hypotheses that say that a lazy conjunction or disjunction is true. *)
Ltac split_tests := repeat match goal with
  | H : false = true |- _ => discriminate H
  | H : (if ?a then ?b else false) = true |- _ => apply (andb_prop a b) in H as [? ?]
  | H : (if ?a then true else ?b) = true |- _ => apply (orb_prop a b) in H as [?|?]
  | H : (if ?decided then _ else _) = true |- _ => destruct decided as [->|_]
  | H : (_ =? _) = true |- _ => apply Nat.eqb_eq in H as ->
  end.

Section NormalForms.
Context {δ : primitives}.

Lemma covers_holds B k ρ n v : covers B k = true -> kind_of v = Some k -> V B ρ (S n) v.
Proof.
  intros H Hk. induction B; cbn in *; split_tests; auto. exists k. now rewrite <- among_In.
Qed.

Lemma base_below ks B ρ n v : forallb (covers B) ks = true -> V (Base ks) ρ (S n) v -> V B ρ (S n) v.
Proof. rewrite forallb_forall. intros H (k & ? & ?). eauto using covers_holds. Qed.

Lemma below_holds fuel :
  (forall A B, below fuel A B = true -> forall ρ n v, V A ρ n v -> V B ρ n v) /\
  (forall F1 F2, arrow_below fuel F1 F2 = true ->
     forall ρ n call, Calls F1 ρ n call -> Calls F2 ρ n call) /\
  (forall R1 R2, res_below fuel R1 R2 = true -> forall ρ n v, VR R1 ρ n v -> VR R2 ρ n v) /\
  (forall p q, implies fuel p q = true -> forall ρ n, P p ρ n -> P q ρ n).
Proof.
  induction fuel as [|fuel (IHty & IHarrow & IHres & IHprop)]; [easy|].
  Ltac use IH := repeat match goal with H : _ = true |- _ => pose proof (IH _ _ H); clear H end.
  repeat apply conj.
  - intros A B H ρ [|n] v; auto. cbn [below] in H. destruct (ty_eq A B) as [->|_]; auto.
    destruct A, B; try exact (base_below _ _ _ _ _ H); split_tests; use IHty; use IHarrow;
      try (intros ->; eapply covers_holds; [eassumption | reflexivity]);
      repeat match goal with H : forall ρ n v, V _ ρ n v -> _ |- _ => specialize (H ρ (S n) v) end;
      clear IHty IHarrow IHres IHprop; cbn in *; intuition auto.
  - intros [] [] H ρ n call; cbn in H; split_tests; use IHty; use IHarrow; use IHres; cbn.
    + auto.
    + apply runs_imply; auto.
    + intros Hcall ws k **. eapply runs_imply; [|apply Hcall]; eauto using Forall_impl.
  - intros [] [] H ρ [|n] v; auto. cbn in H. split_tests. use IHty; use IHprop. cbn. intuition auto.
  - intros p q H ρ [|n]; auto. cbn [implies] in H. destruct (prop_eq p q) as [->|_]; auto.
    destruct p, q; split_tests; use IHty; use IHprop;
      repeat match goal with H : forall ρ n, P _ ρ n -> _ |- _ => specialize (H ρ (S n)) end;
      clear IHty IHarrow IHres IHprop; cbn in *; intuition eauto.
Qed.

Lemma same_holds J K ρ n : same J K = true -> holds (about K J) ρ n -> holds K ρ n.
Proof.
  unfold same, both_ways. generalize depth. intros fuel.
  destruct (below_holds fuel) as (Hty & _ & Hres & Hprop).
  destruct J, K; try discriminate; intros H; split_tests;
    use Hty; use Hres; use Hprop; clear Hty Hres Hprop; cbn; auto 6.
  - intros Hremove v HA HB. enough (V C ρ n v) by auto.
    apply Hremove; auto. intros m Hm ?. apply (HB m); auto.
  - apply runs_imply; auto.
Qed.
End NormalForms.
