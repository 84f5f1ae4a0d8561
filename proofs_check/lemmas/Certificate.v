(** What an accepted certificate claims is true, if its objectives are unimodal. *)

From Coq Require Import Lra.
From UMA Require Import Definitions Unimodal Landmarks Queries Answers CertificateRule.

Section OneSet.
  Context {S : set} {o : queries R} (Q : answers S o).

  Lemma in_whole x : S x -> contains (whole o) x.
  Proof. split; now apply Q. Qed.

  (** CERT-BOUNDS. *)
  Lemma comparison_shows (f : objective) k : unimodal S f -> is_right S f k ->
    contains (u_shown o k) (u_of f) /\ contains (v_shown o k) (v_of f).
  Proof.
    intros H (Sc & Sd & cd & signed).
    pose proof (u_in_set _ _ _ _ H) as Su. pose proof (v_in_set _ _ _ _ H) as Sv.
    pose proof (in_whole _ Su). pose proof (in_whole _ Sv). pose proof (u_le_v H).
    pose proof (below_ge (d := at_d k) Q Su). pose proof (below_ge (d := at_d k) Q Sv).
    pose proof (above_le (c := at_c k) Q Su). pose proof (above_le (c := at_c k) Q Sv).
    unfold u_shown, v_shown, contains in *. destruct (sign k); simpl in *.
    - pose proof (when_equal H Sc Sd cd signed). lra.
    - pose proof (when_less H Sc Sd cd signed). lra.
    - pose proof (when_greater H Sc Sd cd signed). lra.
  Qed.

  Lemma in_known shown (e : dossier) x : S x ->
    (forall k, In k (snd e) -> contains (shown o k) x) -> contains (known o shown e) x.
  Proof.
    intro Sx. unfold known. induction (snd e) as [|k ks IH]; simpl; intro each.
    - now apply in_whole.
    - destruct (each k), IH; auto. split; [now apply Rmax_lub | now apply Rmin_glb].
  Qed.

  Lemma landmark_follows eps claimed extreme shown (point : objective -> R) (es : list dossier) :
    extreme = min_of \/ extreme = max_of ->
    (forall e, In e es -> contains (known o shown e) (point (fst e))) ->
    follows_from eps claimed (implied o extreme shown es) ->
    contains claimed (extreme (map point (map fst es))) /\ is_narrow eps claimed.
  Proof.
    intros which each (low & high & ?). split; [|easy]. rewrite map_map.
    split; [apply (Rle_trans _ _ _ low) | refine (Rle_trans _ _ _ _ high)];
      destruct which as [-> | ->];
      apply extremes_monotone; apply each.
  Qed.

  (** CERT-RULE. *)
  Lemma accepted_is_true eps es a :
    problem S (map fst es) -> accepted S o eps es a -> is_true_of S (map fst es) eps a.
  Proof.
    intros P [right (u1 & v1 & u2 & v2) (ei & eo & wi & wo)].
    assert (each : forall e : dossier, In e es ->
      contains (known o u_shown e) (u_of (fst e)) /\ contains (known o v_shown e) (v_of (fst e))).
    { intros e E. pose proof (member P (in_map fst _ _ E)) as H.
      split; apply in_known; try apply H; intros k K; apply comparison_shows; auto. }
    apply (landmark_follows _ _ _ _ u_of) in u1, u2; auto; try apply each.
    apply (landmark_follows _ _ _ _ v_of) in v1, v2; auto; try apply each.
    destruct (bounds_hold P eps _ _ _ _ u1 v1 u2 v2) as [_ _ _ _ [] []].
    unfold subset in *. simpl in *.
    split; try assumption; split; intro x; rewrite ?(ei x), ?(eo x), ?(wi x), ?(wo x); auto.
  Qed.
End OneSet.
