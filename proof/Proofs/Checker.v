(** Every instance that the checker picks is one of a sound rule, so what it accepts is valid. *)
From Lamtr Require Export Certificate.Checker Proofs.NormalForms Proofs.Soundness.

Lemma parameters_exact F : forall As R, parameters F = Some (As, R) -> F = arrow_of As R.
Proof.
  induction F as [A F IH| |]; cbn; try easy; intros As R'; [|now intros [= <- <-]].
  destruct (parameters F) as [[]|]; intros [= <- <-]. cbn. f_equal. now apply IH.
Qed.

Lemma arguments_call Γ args : forall F Js premises facts R,
  arguments Γ F args Js = Some (premises, facts, R) -> call Γ F args premises facts R.
Proof.
  induction args as [|e args IH]; intros [] Js premises facts R'; try easy; cbn.
  - intros [= <- <- <-]. constructor.
  - destruct Js as [|[| | | | | |? []] Js]; try easy.
    destruct arguments as [[[]]|] eqn:H; intros [= <- <- <-]. constructor. eauto.
Qed.

Lemma find_fact_in Γ : forall test p, find_fact test Γ = Some p -> In p (facts Γ).
Proof.
  induction Γ as [|[A|q] Γ IH]; cbn; intros test p; [easy|..].
  - destruct find_fact eqn:H; intros [= <-]. eauto using in_map.
  - destruct (test q); [intros [= <-]|]; eauto.
Qed.

Local Hint Constructors proof_rule narrowing_rule subtyping_rule typing_rule : rules.
Local Hint Constructors figures extension_rule : rules.
Local Hint Resolve arguments_call : rules.

Lemma instance_is_a_rule hypotheses Γ r J Js premises K :
  instance_of hypotheses Γ r J Js = Some (premises, K) -> lamtr_rule hypotheses Γ premises (about J K).
Proof.
  destruct J; cbn [instance_of];
    unfold typing_instance, proof_instance, subtype_instance, subobject_instance,
      subresult_instance, restrict_instance, remove_instance, gives;
    repeat match goal with
    | |- None = _ -> _ => discriminate
    | |- match ?x with _ => _ end = _ -> _ => first [is_var x; destruct x | destruct x eqn:?]
    end;
    intros [= <- <-]; cbn [about]; subst;
    try solve [right; econstructor; eauto with rules
              | left; apply by_proof; now constructor | left; apply by_narrowing; now constructor
              | left; apply by_subtyping; now constructor | left; apply by_typing; now constructor].
  - left. apply by_proof, L_Atom. eapply find_fact_in; eauto.
  - right. apply T_Literal. destruct ty_eq; auto.
Qed.

Section Checker.
Context {δ : primitives}.
Variable hypotheses : list (operation * ty).
Hypothesis met : meets hypotheses.

Lemma derives_valid : forall d goal, derives hypotheses d goal = true -> valid goal.
Proof.
  fix IH 1. intros [r stated ds] [Γ wanted]. cbn [derives].
  destruct instance_of as [[premises K]|] eqn:Hrule; [|discriminate].
  intros [[Hstated HK]%andb_prop Hds]%andb_prop ρ n HG.
  apply (same_holds _ _ _ _ Hstated), (same_holds _ _ _ _ HK).
  apply (lamtr_rule_sound _ met _ _ _ (instance_is_a_rule _ _ _ _ _ _ _ Hrule)); [|exact HG].
  clear Hrule. revert premises Hds.
  induction ds as [|d ds IHds]; intros [|goal premises]; try discriminate; [constructor|].
  intros [Hd Hds]%andb_prop. constructor; [exact (IH d goal Hd) | exact (IHds _ Hds)].
Qed.
End Checker.
