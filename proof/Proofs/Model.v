(** The logical relations are monotone, and respect substitution and erasure. *)
From Lamtr Require Export Proofs.Reduction.

Scheme ty_mutual := Induction for ty Sort Prop
with arrow_mutual := Induction for arrow Sort Prop
with res_mutual := Induction for res Sort Prop
with prop_mutual := Induction for prop Sort Prop.
Combined Scheme syntax_induction from ty_mutual, arrow_mutual, res_mutual, prop_mutual.

(** σ and τ rename alike, in a way that takes ρ to ρ'. What σ erases to ⊤, τ erases to ⊥. *)
Definition fits (σ τ : nat -> obj) (ρ ρ' : env) : Prop := forall x,
  (σ x = OTop /\ τ x = OBot) \/ exists y, σ x = OVar y /\ τ x = OVar y /\ ρ' y = ρ x.

Lemma fits_flip σ τ ρ ρ' : fits σ τ ρ ρ' -> fits (fun x => flip (τ x)) (fun x => flip (σ x)) ρ ρ'.
Proof. intros H x. destruct (H x) as [[-> ->] | (y & -> & -> & ?)]; cbn; eauto. Qed.

Lemma fits_under σ τ ρ ρ' w : fits σ τ ρ ρ' -> fits (under σ) (under τ) (w .: ρ) (w .: ρ').
Proof.
  intros H [|x]; cbn; [right; now exists 0|].
  destruct (H x) as [[-> ->] | (y & -> & -> & ?)]; cbn; auto. right. now exists (S y).
Qed.

Section Model.
Context {δ : primitives}.

Lemma V_zero A ρ v : V A ρ 0 v. Proof. now destruct A. Qed.
Lemma VR_zero R ρ v : VR R ρ 0 v. Proof. now destruct R. Qed.
Lemma P_zero p ρ : P p ρ 0. Proof. now destruct p. Qed.
Lemma Calls_zero F : forall ρ call, Calls F ρ 0 call.
Proof. induction F; cbn; auto; intros ρ call w k ->%Nat.le_0_r; cbn; auto. Qed.

Lemma runs_monotone (Q : nat -> term -> Prop) m n e : m <= n ->
  (forall j k v, j <= k -> Q k v -> Q j v) -> runs_to Q n e -> runs_to Q m e.
Proof. intros Hle H. apply runs_weaken; eauto. Qed.

Lemma monotone :
  (forall A ρ m n v, m <= n -> V A ρ n v -> V A ρ m v) /\
  (forall F ρ m n call, m <= n -> Calls F ρ n call -> Calls F ρ m call) /\
  (forall R ρ m n v, m <= n -> VR R ρ n v -> VR R ρ m v) /\
  (forall p ρ m n, m <= n -> P p ρ n -> P p ρ m).
Proof.
  apply syntax_induction; intros;
    try solve [cbn in *; eapply runs_monotone; eauto];
    try (destruct m; [exact I | destruct n; [lia|]]); cbn in *;
    intuition eauto using Nat.le_trans.
Qed.

Definition V_monotone := proj1 monotone.
Definition Calls_monotone := proj1 (proj2 monotone).
Definition VR_monotone := proj1 (proj2 (proj2 monotone)).
Definition P_monotone := proj2 (proj2 (proj2 monotone)).

Lemma E_monotone R ρ m n e : m <= n -> E R ρ n e -> E R ρ m e.
Proof. eauto using runs_monotone, VR_monotone. Qed.

Lemma G_monotone Γ : forall ρ m n, m <= n -> G Γ ρ n -> G Γ ρ m.
Proof. induction Γ as [|[]]; cbn; intuition eauto using V_monotone, P_monotone. Qed.

(** Erasing to ⊤ gives a supertype, and erasing to ⊥ a subtype. *)
Lemma substitution :
  (forall A σ τ ρ ρ', fits σ τ ρ ρ' ->
     (forall n v, V A ρ n v -> V (subst_ty flip σ A) ρ' n v) /\
     (forall n v, V (subst_ty flip τ A) ρ' n v -> V A ρ n v)) /\
  (forall F σ τ ρ ρ', fits σ τ ρ ρ' ->
     (forall n call, Calls F ρ n call -> Calls (subst_arrow flip σ F) ρ' n call) /\
     (forall n call, Calls (subst_arrow flip τ F) ρ' n call -> Calls F ρ n call)) /\
  (forall R σ τ ρ ρ', fits σ τ ρ ρ' ->
     (forall n v, VR R ρ n v -> VR (subst_res flip σ R) ρ' n v) /\
     (forall n v, VR (subst_res flip τ R) ρ' n v -> VR R ρ n v)) /\
  (forall p σ τ ρ ρ', fits σ τ ρ ρ' ->
     (forall n, P p ρ n -> P (subst_prop flip σ p) ρ' n) /\
     (forall n, P (subst_prop flip τ p) ρ' n -> P p ρ n)).
Proof.
  Ltac use_hypotheses Hfit := repeat match goal with
    | IH : forall σ τ ρ ρ', fits σ τ ρ ρ' -> _ |- _ =>
      destruct (IH _ _ _ _ Hfit), (IH _ _ _ _ (fits_flip _ _ _ _ Hfit)),
        (conj (fun w => proj1 (IH _ _ _ _ (fits_under _ _ _ _ w Hfit)))
              (fun w => proj2 (IH _ _ _ _ (fits_under _ _ _ _ w Hfit)))); clear IH
    end.
  Ltac by_cases Hfit x := destruct (Hfit x) as [[-> ->] | (? & -> & -> & ?)].
  apply syntax_induction; intros;
    match goal with H : fits _ _ _ _ |- _ => rename H into Hfit end; use_hypotheses Hfit; cbn.
  all: try solve [split; intros [|n]; cbn; intuition auto].
  - split; intros n call; apply runs_imply; auto.
  - split; intros n call Hcall ws k **; (eapply runs_imply; [|apply Hcall]);
      eauto using Forall_impl.
  - destruct o as [x| |]; cbn; [by_cases Hfit x|..];
      split; intros [|n]; cbn; intuition (auto; congruence).
  - by_cases Hfit x; by_cases Hfit y; split; intros [|n]; cbn; intuition congruence.
  - destruct (Hfit x) as [[-> ->] | (? & -> & -> & <-)]; split; intros [|n]; cbn; intuition auto.
  - destruct (Hfit x) as [[-> ->] | (? & -> & -> & <-)]; split; intros [|n]; cbn; intuition eauto.
Qed.

Lemma fits_next (ρ : env) : fits next next (fun x => ρ (S x)) ρ.
Proof. intros x. right. now exists (S x). Qed.

Lemma V_lift A ρ n v : V (lift_ty A) ρ n v <-> V A (fun x => ρ (S x)) n v.
Proof. split; apply (proj1 substitution A _ _ _ _ (fits_next ρ)). Qed.

Lemma Calls_lift F ρ n call : Calls (lift_arrow F) ρ n call <-> Calls F (fun x => ρ (S x)) n call.
Proof. split; apply (proj1 (proj2 substitution) F _ _ _ _ (fits_next ρ)). Qed.

Lemma P_lift p ρ n : P (lift_prop p) ρ n <-> P p (fun x => ρ (S x)) n.
Proof. split; apply (proj2 (proj2 (proj2 substitution)) p _ _ _ _ (fits_next ρ)). Qed.

Lemma fits_nearest o ρ w : denotes o ρ w -> fits (nearest o) (nearest (flip o)) (w .: ρ) ρ.
Proof. intros H [|x]; cbn; eauto. destruct o; cbn in *; intuition eauto. Qed.

Lemma E_nearest R o ρ w n e :
  denotes o ρ w -> E R (w .: ρ) n e -> E (subst_res flip (nearest o) R) ρ n e.
Proof.
  intros H%fits_nearest. apply runs_imply. intros k v _ _.
  apply (proj1 (proj2 (proj2 substitution)) R _ _ _ _ H).
Qed.

Lemma Calls_nearest F o ρ w n call :
  denotes o ρ w -> Calls F (w .: ρ) n call -> Calls (subst_arrow flip (nearest o) F) ρ n call.
Proof. intros H%fits_nearest. apply (proj1 (proj2 substitution) F _ _ _ _ H). Qed.

Lemma P_nearest p x ρ n : P (subst_prop flip (nearest (OVar x)) p) ρ n <-> P p (ρ x .: ρ) n.
Proof.
  split; apply (proj2 (proj2 (proj2 substitution)) p _ _ _ _ (fits_nearest (OVar x) ρ _ eq_refl)).
Qed.

Lemma G_fact Γ : forall ρ n p, G Γ ρ n -> In p (facts Γ) -> P p ρ n.
Proof.
  induction Γ as [|[A|q] Γ IH]; cbn; intros ρ n p H; [easy| |intuition (subst; auto)].
  intros (q & <- & ?)%in_map_iff. apply P_lift, IH; tauto.
Qed.

Lemma G_annotation Γ : forall ρ n x A, G Γ ρ n -> annotation Γ x = Some A -> V A ρ n (ρ x).
Proof.
  induction Γ as [|[B|q] Γ IH]; cbn; intros ρ n x A H; [easy| |now apply IH].
  destruct x; [intros [= <-]; apply V_lift, H|].
  destruct (annotation Γ x) eqn:Hx; intros [= <-]. apply V_lift, (IH _ _ _ _ (proj1 H) Hx).
Qed.

Lemma G_value Γ : forall ρ n x, G Γ ρ n -> x < dom Γ -> value (ρ x).
Proof.
  induction Γ as [|[B|q] Γ IH]; cbn; intros ρ n x H Hx; [lia| |now apply (IH ρ n)].
  destruct x; [tauto|]. apply (IH _ _ _ (proj1 H)). lia.
Qed.

Lemma G_bind Γ (A : ty) ρ n w : G Γ ρ n -> value w -> V A ρ n w -> G (Γ · A) (w .: ρ) n.
Proof. cbn. auto. Qed.

Lemma holds_zero J ρ : holds J ρ 0.
Proof. destruct J; cbn; auto using V_zero, VR_zero, P_zero. Qed.

Lemma V_false ρ n v : V TFalse ρ (S n) v <-> v = false_value.
Proof.
  split; [|intros ->; cbn; eauto]. intros (k & H & [<- | []]).
  destruct v as [[[]| | |]| | | | | | | |]; easy.
Qed.

Lemma P_true x ρ n : P (x ∉ TFalse) ρ (S n) <-> ρ x <> false_value.
Proof.
  split; [intros H; rewrite <- (V_false ρ n); exact (H n (le_n _))|].
  intros H m _. now rewrite V_false.
Qed.

Lemma P_false x ρ n : P (x ∈ TFalse) ρ (S n) <-> ρ x = false_value.
Proof. apply (V_false ρ n). Qed.

Lemma false_or_not v : v = false_value \/ v <> false_value.
Proof. destruct v as [[[]| | |]| | | | | | | |]; auto; now right. Qed.

Lemma among_In ks k : among ks k = true <-> In k ks.
Proof. unfold among. now destruct in_dec. Qed.

Lemma passes_base ks ρ n v : passes (Base ks) v = true <-> V (Base ks) ρ (S n) v.
Proof.
  cbn. destruct (kind_of v) as [k|]; [rewrite among_In|]; split; eauto; try easy;
    now intros (? & [= <-] & ?) || intros (? & [=] & _).
Qed.
End Model.

#[global] Hint Resolve V_zero VR_zero P_zero Calls_zero : core.
