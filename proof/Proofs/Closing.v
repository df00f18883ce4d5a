(** Substitutions of terms compose, which is all that β-reduction needs. *)
From Coq Require Export FunctionalExtensionality Lia.
From Lamtr Require Export RuntimeSyntax.

Lemma term_induction (Q : term -> Prop) :
  (forall e, match e with
             | RLam _ body => Q body
             | RApp f args => Q f /\ Forall Q args
             | RIf e1 e2 e3 => Q e1 /\ Q e2 /\ Q e3
             | RLet e1 body => Q e1 /\ Q body
             | _ => True
             end -> Q e) -> forall e, Q e.
Proof.
  intros H. fix IH 1. intros e. apply H. destruct e; repeat split; try apply IH.
  induction args; constructor; [apply IH | assumption].
Qed.

(** Proves [outer (inner e) = both e], given the same of one more binder. *)
Local Ltac fuse binder :=
  let e := fresh "e" in let IH := fresh "IH" in
  intros e; induction e as [e IH] using term_induction; intros; destruct e; cbn;
  decompose [and] IH; auto; f_equal; auto;
  try (rewrite ?map_map; eapply map_ext_Forall, Forall_impl; [|eassumption]; now auto);
  try match goal with H : forall _, _ |- _ => apply H; binder end.

Lemma times_related {X Y Z} (f : X -> X) (g : Y -> Y) (h : Z -> Z) (R : X -> Y -> Z -> Prop) :
  (forall x y z, R x y z -> R (f x) (g y) (h z)) ->
  forall n x y z, R x y z -> R (times n f x) (times n g y) (times n h z).
Proof. intros H n. induction n; cbn; auto. Qed.

Lemma rename_rename : forall e ξ ζ χ,
  (forall x, ζ (ξ x) = χ x) -> rename ζ (rename ξ e) = rename χ e.
Proof.
  pose (R (ξ ζ χ : nat -> nat) := forall x, ζ (ξ x) = χ x).
  assert (once : forall ξ ζ χ, R ξ ζ χ -> R (keep ξ) (keep ζ) (keep χ))
    by (intros ξ ζ χ H [|x]; cbn; auto).
  fuse ltac:(first [now apply once | now apply (times_related _ _ _ R once)]).
Qed.

Lemma close_rename : forall e ξ ρ τ, (forall x, ρ (ξ x) = τ x) -> close ρ (rename ξ e) = close τ e.
Proof.
  pose (R (ξ : nat -> nat) (ρ τ : env) := forall x, ρ (ξ x) = τ x).
  assert (once : forall ξ ρ τ, R ξ ρ τ -> R (keep ξ) (up ρ) (up τ))
    by (intros ξ ρ τ H [|x]; cbn; now rewrite ?H).
  fuse ltac:(first [now apply once | now apply (times_related _ _ _ R once)]).
Qed.

Lemma rename_close : forall e ρ ξ τ,
  (forall x, rename ξ (ρ x) = τ x) -> rename ξ (close ρ e) = close τ e.
Proof.
  pose (R (ρ : env) ξ (τ : env) := forall x, rename ξ (ρ x) = τ x).
  assert (once : forall ρ ξ τ, R ρ ξ τ -> R (up ρ) (keep ξ) (up τ)).
  { intros ρ ξ τ H [|x]; cbn; auto.
    rewrite <- H, !(rename_rename _ _ _ (fun x => S (ξ x))); auto. }
  fuse ltac:(first [now apply once | now apply (times_related _ _ _ R once)]).
Qed.

Lemma close_close : forall e ρ σ τ,
  (forall x, close σ (ρ x) = τ x) -> close σ (close ρ e) = close τ e.
Proof.
  pose (R (ρ σ τ : env) := forall x, close σ (ρ x) = τ x).
  assert (once : forall ρ σ τ, R ρ σ τ -> R (up ρ) (up σ) (up τ)).
  { intros ρ σ τ H [|x]; cbn; auto. rewrite <- H.
    rewrite (close_rename _ _ _ (fun x => rename S (σ x))) by auto.
    symmetry. now apply rename_close. }
  fuse ltac:(first [now apply once | now apply (times_related _ _ _ R once)]).
Qed.

Lemma close_empty e : close empty e = e.
Proof.
  assert (once : up empty = empty) by (extensionality x; now destruct x).
  assert (often : forall n, times n up empty = empty) by (induction n; cbn; congruence).
  induction e as [e IH] using term_induction; destruct e; cbn; decompose [and] IH;
    rewrite ?once, ?often; f_equal; auto.
  rewrite <- (map_id args) at 2. now apply map_ext_Forall.
Qed.

Lemma close_beta vs ρ body :
  close (extend empty vs) (close (times (length vs) up ρ) body) = close (extend ρ vs) body.
Proof.
  apply close_close.
  assert (H : forall x, close empty (ρ x) = ρ x) by (intro; apply close_empty).
  revert H. generalize ρ at 2 4. generalize empty, ρ.
  induction vs as [|v vs IH]; cbn; intros σ inner both H; auto.
  apply IH. intros [|x]; cbn; auto. rewrite <- H. now apply close_rename.
Qed.
