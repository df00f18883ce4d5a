(** From valid typings to whole runs, under the paper's primitives and under others. *)
From Lamtr Require Export Proofs.ExtensionRules.

Lemma closed_runs {δ : primitives} e R : valid ([] ⊢ Typed e R) -> forall n, E R empty n (erase e).
Proof. intros H n. rewrite <- (close_empty (erase e)). now apply H. Qed.

Lemma valid_is_safe {δ : primitives} e R : valid ([] ⊢ Typed e R) -> ~ gets_stuck (erase e).
Proof. intros H. exact (runs_safely _ _ (closed_runs _ _ H)). Qed.

Lemma valid_outcome {δ : primitives} e R : valid ([] ⊢ Typed e R) ->
  diverges (erase e) \/ raises (erase e) \/
  exists v, reaches (erase e) v /\ value v /\ forall n, VR R empty n v.
Proof.
  intros H. destruct (runs_outcome _ _ (closed_runs _ _ H)) as [| [| (v & ? & ? & ?)]]; auto.
  right; right. exists v. repeat split; auto. now intros [|n].
Qed.

Section PaperPrimitives.
Local Existing Instance paper_delta.

Lemma paper_delta_meets : meets [].
Proof.
  intros p A [H|[]] ρ [|n]; [easy|]. destruct p; try easy; injection H as <-.
  1-3: apply predicate_holds; auto using E_PrimOp.
  split; auto. intros w [|k] _ Hw; [easy|]. intros (kind & Hkind & Hin).
  assert (exists c, paper_delta Add1 [w] = answer c /\ In (kind_of_constant c) number_kinds)
    as (c & Hc & Hnumber).
  { apply among_In in Hin. destruct w as [[[]|z| |]| | | | | | | |]; try easy;
      injection Hkind as <-; try easy.
    - exists (Int (z + 1)). split; auto. apply among_In. cbn [kind_of_constant].
      now destruct (range_of (z + 1)).
    - cbn [paper_delta]. rewrite Hin. eexists. split; [reflexivity | now apply among_In]. }
  eapply runs_reduce; [apply E_PrimOp; eauto|]. destruct k; [easy|]. apply runs_value; [easy|].
  repeat split; [now exists (kind_of_constant c)|]. cbn. destruct (false_or_not (RVal c)); auto.
Qed.

Lemma paper_delta_never_raises e : ~ raises e.
Proof.
  intros (d & _ & H). remember Raise as r eqn:Hr. induction H as [? ? []|K ? []]; try easy; auto.
  subst. destruct p, vs as [|[[]| | | | | | | |] []]; try easy.
  cbn [paper_delta] in *. now destruct among.
Qed.

Lemma paper_valid s : paper s -> valid s.
Proof. apply derivable_valid, figures_sound. auto using paper_delta_meets. Qed.

Lemma paper_outcome e R : paper ([] ⊢ Typed e R) ->
  diverges (erase e) \/ exists v, reaches (erase e) v /\ value v /\ forall n, VR R empty n v.
Proof.
  intros [| [[]%paper_delta_never_raises |]]%paper_valid%valid_outcome; auto.
Qed.

Lemma boolean_outcome e p q o : paper ([] ⊢ Typed e (Res TBool p q o)) ->
  diverges (erase e) \/ reaches (erase e) (RVal (Bool true)) \/ reaches (erase e) false_value.
Proof.
  intros [| (v & ? & _ & Hv)]%paper_outcome; auto.
  destruct (Hv 1) as (_ & [(k & ? & [<-|[]]) | (k & ? & [<-|[]])] & _);
    destruct v as [[[]| | |]| | | | | | | |]; auto; easy.
Qed.
End PaperPrimitives.

Section RaisingPrimitives.
Local Instance raising_delta : primitives := fun _ _ => Some Raise.

Lemma raising_calls p F : forall ρ n done, Forall value done ->
  Calls F ρ n (fun ws => RApp (ROp p) (done ++ ws)).
Proof.
  assert (raise : forall R ρ n vs, Forall value vs -> E R ρ n (RApp (ROp p) vs))
    by (intros R ρ [|n] vs H; [easy | right; right; now apply step_here, E_PrimOp]).
  induction F as [A F IH| |]; cbn; intros; try (apply raise, Forall_app; now auto).
  replace (fun ws => _) with (fun ws => RApp (ROp p) ((done ++ [w]) ++ ws))
    by (extensionality ws; now rewrite <- app_assoc).
  apply IH, Forall_app. auto.
Qed.

Lemma raising_has_type p A : function_type A = true -> has_type p A.
Proof.
  intros H ρ [|n]; [easy|]. induction A; try easy.
  - split; auto. now apply (raising_calls p _ _ _ []).
  - apply andb_prop in H. cbn. tauto.
Qed.

Lemma raising_delta_meets hypotheses : function_types hypotheses = true -> meets hypotheses.
Proof.
  unfold function_types. rewrite forallb_forall. intros H p A [Hp | Hin]; apply raising_has_type.
  - destruct p; try easy; now injection Hp as <-.
  - exact (H _ Hin).
Qed.
End RaisingPrimitives.
