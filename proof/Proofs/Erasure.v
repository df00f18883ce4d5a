(** Subtyping for Erasure, by derivations in the paper's rules. *)
From Coq Require Import Lia.
From Lamtr Require Export Typing.

(** Applies one of the paper's rules, and leaves its side conditions and its premises. *)
Tactic Notation "by_the_rule" uconstr(r) :=
  eapply by_rule;
  [ first [ eapply by_proof, r | eapply by_subtyping, r | eapply by_typing, r ]
  | repeat apply Forall_cons; try apply Forall_nil ].

Definition erases (σ τ : nat -> obj) : Prop :=
  forall x, (σ x = OTop /\ τ x = OBot) \/ (σ x = OVar x /\ τ x = OVar x).

Lemma erases_only x : erases (only x OTop) (only x OBot).
Proof. intros y. unfold only. destruct (y =? x); auto. Qed.

Lemma erases_flip σ τ : erases σ τ -> erases (fun x => flip (τ x)) (fun x => flip (σ x)).
Proof. intros H x. destruct (H x) as [[-> ->] | [-> ->]]; auto. Qed.

Lemma erases_under σ τ : erases σ τ -> erases (under σ) (under τ).
Proof. intros H [|x]; cbn; auto. destruct (H x) as [[-> ->] | [-> ->]]; auto. Qed.

Definition subst_phrase σ (phrase : phrase) : WellFormedness.phrase :=
  match phrase with
  | AnObject o => subst_obj σ o
  | AProp p => subst_prop flip σ p
  | AType A => subst_ty flip σ A
  | AResult R => subst_res flip σ R
  end.

Local Hint Constructors well_formed : core.
Local Hint Resolve erases_flip erases_under : core.

Lemma base_is_fixed σ A : In A base_types -> subst_ty flip σ A = A.
Proof. cbn. intros H. decompose [or False] H; now subst. Qed.

Lemma erasure_well_formed d phrase : well_formed d phrase -> forall σ τ, erases σ τ ->
  well_formed d (subst_phrase σ phrase) /\ well_formed d (subst_phrase τ phrase).
Proof.
  induction 1; intros σ τ He; cbn in * |-; cbn;
    repeat match goal with
    | x : nat, H : ?x < _ |- context [σ ?x] => destruct (He x) as [[-> ->] | [-> ->]]; cbn
    | IH : forall σ τ, erases σ τ -> _ |- _ =>
      destruct (IH _ _ He), (IH _ _ (erases_flip _ _ He)), (IH _ _ (erases_under _ _ He)); clear IH
    end; auto.
  rewrite !base_is_fixed; auto.
Qed.

Definition entails (Γ : ctx) (lower upper : phrase) : Prop :=
  match lower, upper with
  | AnObject a, AnObject b => paper (Γ ⊢ Subobject a b)
  | AProp p, AProp q => paper (Γ ⊢ p) -> paper (Γ ⊢ q)
  | AType A, AType B => paper (Γ ⊢ Subtype A B)
  | AResult R1, AResult R2 => paper (Γ ⊢ Subresult R1 R2)
  | _, _ => False
  end.

Lemma assumed Γ (p : prop) : paper (Γ · p ⊢ p).
Proof. by_the_rule L_Atom. now left. Qed.

Lemma truth Γ : paper (Γ ⊢ TT).
Proof. by_the_rule L_True. Qed.

Lemma absurd Γ (p : prop) : well_formed (dom Γ) p -> paper (Γ ⊢ FF) -> paper (Γ ⊢ p).
Proof. intros. now by_the_rule L_False. Qed.

Lemma entails_and Γ (p q p' q' : prop) :
  entails Γ p p' -> entails Γ q q' -> entails Γ (p ∧ q) (p' ∧ q').
Proof.
  intros Hp Hq H. by_the_rule L_AndI;
    [apply Hp; by_the_rule L_AndE1 | apply Hq; by_the_rule L_AndE2]; exact H.
Qed.

Lemma entails_or Γ (p q p' q' : prop) : well_formed (dom Γ) p' -> well_formed (dom Γ) q' ->
  entails (Γ · p) p p' -> entails (Γ · q) q q' -> entails Γ (p ∨ q) (p' ∨ q').
Proof.
  intros ? ? Hp Hq Hor. by_the_rule (L_OrE _ _ p q); auto.
  - by_the_rule L_OrI1; [auto | apply Hp, assumed].
  - by_the_rule L_OrI2; [auto | apply Hq, assumed].
Qed.

Lemma entails_union Γ (A B A' B' : ty) : well_formed (dom Γ) A' -> well_formed (dom Γ) B' ->
  entails Γ A A' -> entails Γ B B' -> entails Γ (Union A B) (Union A' B').
Proof.
  intros. by_the_rule S_UnionSub; [by_the_rule S_UnionSuper1 | by_the_rule S_UnionSuper2]; auto.
Qed.

Lemma erasure_entails d phrase : well_formed d phrase -> forall Γ σ τ, dom Γ = d -> erases σ τ ->
  entails Γ (subst_phrase τ phrase) phrase /\ entails Γ phrase (subst_phrase σ phrase).
Proof.
  induction 1 as [d x| | | | |d x A ? ? IH|d x A ? ? IH|d x y
                 |d p q ? IHp ? IHq|d p q Hp IHp Hq IHq|d A| | |d A B HA IHA HB IHB
                 |d A R ? IHA ? IHR|d A p q o ? IHA ? IHo ? IHp ? IHq];
    intros Γ σ τ <- He; cbn [subst_phrase subst_obj subst_ty subst_arrow subst_res subst_prop].
  - destruct (He x) as [[-> ->] | [-> ->]].
    + split; [by_the_rule SO_Bot | by_the_rule SO_Top]; auto.
    + split; by_the_rule SO_Equiv; now by_the_rule L_Refl.
  - split; by_the_rule SO_Bot; auto.
  - split; by_the_rule SO_Top; auto.
  - now cbn.
  - now cbn.
  - destruct (He x) as [[-> ->] | [-> ->]]; cbn; [auto using truth, absurd|].
    split; intros Hx; (by_the_rule L_Sub; [exact Hx | now apply (IH Γ σ τ)]).
  - destruct (He x) as [[-> ->] | [-> ->]]; cbn; [auto using truth, absurd|].
    split; intros Hx;
      (by_the_rule L_SubNot; [exact Hx | apply (IH Γ _ _ eq_refl (erases_flip _ _ He))]).
  - destruct (He x) as [[-> ->] | [-> ->]], (He y) as [[-> ->] | [-> ->]]; cbn;
      auto using truth, absurd.
  - split; apply entails_and; (now apply (IHp Γ σ τ)) || now apply (IHq Γ σ τ).
  - destruct (erasure_well_formed _ _ Hp _ _ He), (erasure_well_formed _ _ Hq _ _ He).
    split; apply entails_or; auto; (now apply (IHp _ σ τ)) || now apply (IHq _ σ τ).
  - rewrite !base_is_fixed by auto. split; by_the_rule S_Refl; auto.
  - split; by_the_rule S_Refl; auto.
  - split; by_the_rule S_Refl; auto.
  - destruct (erasure_well_formed _ _ HA _ _ He), (erasure_well_formed _ _ HB _ _ He).
    split; apply entails_union; auto; (now apply (IHA Γ σ τ)) || now apply (IHB Γ σ τ).
  - split; (by_the_rule S_Fun;
      [apply (IHA Γ _ _ eq_refl (erases_flip _ _ He)) | apply (IHR _ (under σ) (under τ)); auto]).
  - split; (by_the_rule SR_Result;
      [now apply (IHA Γ σ τ) | | | now apply (IHo Γ σ τ)]).
    + apply (proj1 (IHp (Γ · subst_prop flip τ p) σ τ eq_refl He)), assumed.
    + apply (proj1 (IHq (Γ · subst_prop flip τ q) σ τ eq_refl He)), assumed.
    + apply (proj2 (IHp (Γ · p) σ τ eq_refl He)), assumed.
    + apply (proj2 (IHq (Γ · q) σ τ eq_refl He)), assumed.
Qed.
