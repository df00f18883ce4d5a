(** Reduction is deterministic, and what follows for [runs_to]. *)
From Coq Require Import Classical.
From Lamtr Require Export LogicalRelations Proofs.Closing.

Section Reduction.
Context {δ : primitives}.

Lemma frame_is_no_value K e : frame K -> ~ value (K e).
Proof. destruct 1; now cbv. Qed.

Lemma value_does_not_step e r : step e r -> ~ value e.
Proof. destruct 1 as [? ? []|]; [now intros []..|now apply frame_is_no_value]. Qed.

Lemma redex_has_values K e r : frame K -> reduce (K e) r -> value e.
Proof.
  assert (member : forall vs es, Forall value (vs ++ e :: es) -> value e)
    by (intros ? ? H; now apply Forall_elt in H).
  destruct 1; inversion 1; subst; eauto; try discriminate.
  apply (member vs es). replace (vs ++ e :: es) with [v]; auto.
Qed.

Lemma first_non_value vs : forall ws e d es ds,
  Forall value vs -> Forall value ws -> ~ value e -> ~ value d ->
  vs ++ e :: es = ws ++ d :: ds -> vs = ws /\ e = d /\ es = ds.
Proof.
  induction vs as [|v vs IH]; intros [|w ws] e d es ds Hv Hw He Hd [= <- Heq];
    inversion Hv; inversion Hw; subst; try tauto.
  destruct (IH ws e d es ds) as (-> & ? & ?); auto.
Qed.

Lemma frame_unique K L e d :
  frame K -> frame L -> ~ value e -> ~ value d -> K e = L d -> K = L /\ e = d.
Proof.
  destruct 1, 1; intros He Hd [=]; subst; try tauto.
  destruct (first_non_value vs vs0 e d es es0) as (-> & -> & ->); auto.
Qed.

Lemma step_deterministic e r : step e r -> forall s, step e s -> r = s.
Proof.
  induction 1 as [e r Hr | K e r HK Hr IH]; intros s Hs; inversion Hs as [? ? Hh | L d t HL Hd Heq]; subst.
  - destruct Hr; inversion Hh; subst; congruence.
  - destruct (value_does_not_step _ _ Hd). eauto using redex_has_values.
  - destruct (value_does_not_step _ _ Hr). eauto using redex_has_values.
  - destruct (frame_unique L K d e) as [-> ->]; eauto using value_does_not_step.
    now rewrite (IH t).
Qed.

Implicit Type Q : nat -> term -> Prop.

Lemma runs_value Q n v : value v -> Q n v -> runs_to Q n v.
Proof. destruct n; cbn; auto. Qed.

Lemma runs_weaken Q Q' n : forall m e, m <= n ->
  (forall j k v, S j <= m -> S j <= S k -> S k + m = S j + n -> value v -> Q (S k) v -> Q' (S j) v) ->
  runs_to Q n e -> runs_to Q' m e.
Proof.
  induction n as [|n IH]; intros [|m] e Hle HQ; cbn; auto; try lia.
  intros [[Hv H] | [(e' & Hs & H) | H]]; auto.
  - left. split; auto. apply (HQ m n); auto; lia.
  - right; left. exists e'. split; auto. apply IH; auto; try lia.
    intros j k v **. apply (HQ j k); auto; lia.
Qed.

Lemma runs_imply Q Q' n e :
  (forall k v, S k <= n -> value v -> Q (S k) v -> Q' (S k) v) -> runs_to Q n e -> runs_to Q' n e.
Proof. intros H. apply runs_weaken; auto. intros j k v **. replace k with j in * by lia. auto. Qed.

Lemma runs_reduce Q n e e' : reduce e (Next e') -> runs_to Q n e' -> runs_to Q (S n) e.
Proof. cbn. eauto 6 using step_here. Qed.

Lemma runs_bind K Q Q' n : frame K -> forall e, runs_to Q n e ->
  (forall k v, S k <= n -> value v -> Q (S k) v -> runs_to Q' (S k) (K v)) -> runs_to Q' n (K e).
Proof.
  intros HK. induction n as [|n IH]; [easy|].
  intros e [[Hv H] | [(e' & Hs & H) | H]] Hnext; auto; right.
  - left. exists (K e'). split; [exact (step_inside K _ _ HK Hs) | auto].
  - right. exact (step_inside K _ _ HK H).
Qed.

Lemma runs_backwards Q k e e' m : steps k e e' -> runs_to Q m e' -> runs_to Q (k + m) e.
Proof. induction 1; cbn; eauto 6. Qed.

Lemma runs_forwards Q n : forall e, runs_to Q n e ->
  (exists e', steps n e e') \/ raises e \/
  exists v m, m < n /\ steps m e v /\ value v /\ Q (n - m) v.
Proof.
  induction n as [|n IH]; intros e H; [eauto using no_step|].
  destruct H as [[Hv H] | [(e' & Hs & H) | H]].
  - right; right. exists e, 0. auto using no_step with arith.
  - destruct (IH _ H) as [[d ?] | [(d & [k ?] & ?) | (v & m & ? & ? & ?)]].
    + eauto using one_more.
    + right; left. exists d. split; [eexists|]; eauto using one_more.
    + right; right. exists v, (S m). eauto using one_more with arith.
  - right; left. exists e. split; [exists 0|]; auto using no_step.
Qed.

Lemma runs_along Q k e e' m : steps k e e' -> runs_to Q (k + m) e -> runs_to Q m e'.
Proof.
  induction 1 as [|k e e1 e2 Hs _ IH]; auto. intros [[Hv _] | [(d & Hd & H) | Hd]].
  - now apply value_does_not_step in Hs.
  - apply (step_deterministic _ _ Hs) in Hd as [= ->]. auto.
  - now apply (step_deterministic _ _ Hs) in Hd.
Qed.

Lemma runs_safely Q e : (forall n, runs_to Q n e) -> ~ gets_stuck e.
Proof.
  intros H (e' & [k Hk] & Hv & Hs).
  destruct (runs_along Q _ _ _ 1 Hk (H _)) as [[] | [(? & ? & _) | ?]]; auto; eapply Hs; eauto.
Qed.

Lemma runs_outcome Q e : (forall n, runs_to Q n e) ->
  diverges e \/ raises e \/ exists v, reaches e v /\ value v /\ forall n, Q (S n) v.
Proof.
  intros H. destruct (classic (diverges e)) as [|[n Hn]%not_all_ex_not]; auto. right.
  destruct (runs_forwards Q n e (H n)) as [| [| (v & m & _ & Hm & Hv & _)]]; try tauto.
  right. exists v. repeat split; [now exists m | easy |]. intros k.
  destruct (runs_along Q _ _ _ (S k) Hm (H _)) as [[] | [(? & Hs & _) | Hs]]; auto;
    now apply value_does_not_step in Hs.
Qed.
End Reduction.
