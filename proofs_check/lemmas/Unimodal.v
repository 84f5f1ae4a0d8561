(** One lower unimodal function: Remark 2, and what a comparison of two values shows. *)

From Coq Require Import Lra.
From UMA Require Import Definitions.

Lemma ordered_by_LU1_LU2 (S : set) (f : R -> R) u v :
  S u -> S v -> f u = f v -> (forall x y, S x -> S y -> x < y <= u -> f x > f y) -> u <= v.
Proof.
  intros Su Sv tie falls. apply Rnot_lt_le. intro.
  assert (f v > f u) by (apply falls; auto; lra). lra.
Qed.

Section OneFunction.
  Context {S : set} {f : R -> R} {u v : R} (H : lower_unimodal S f u v).

  Let Su := u_in_set _ _ _ _ H.
  Let Sv := v_in_set _ _ _ _ H.
  Let tie := LU1 _ _ _ _ H.
  Let falls := LU2 _ _ _ _ H.
  Let rises := LU3 _ _ _ _ H.

  Lemma u_le_v : u <= v.
  Proof. exact (ordered_by_LU1_LU2 S f u v Su Sv tie falls). Qed.

  Lemma position x : S x ->
    (x < u /\ f x > f u) \/ (x = u /\ f x = f u) \/ (x = v /\ f x = f u) \/ (v < x /\ f x > f u).
  Proof.
    intro Sx. destruct (Rlt_le_dec x u); [|destruct (Rlt_le_dec v x)].
    - assert (f x > f u) by (apply falls; auto; lra). lra.
    - assert (f v < f x) by (apply rises; auto; lra). lra.
    - destruct (proj1 (LU4 _ _ _ _ H x)) as [-> | ->]; [now split | lra | lra].
  Qed.

  (** All of Definition 1 about two points, in the form that [lra] can use. *)
  Lemma any_two x y : S x -> S y -> x < y ->
    (y <= u /\ f x > f y) \/ (v <= x /\ f x < f y) \/ (x = u /\ y = v /\ f x = f y) \/
    (x < u /\ y = v /\ f x > f y) \/ (x = u /\ v < y /\ f x < f y) \/ (x < u /\ v < y).
  Proof.
    intros Sx Sy xy. pose proof u_le_v.
    destruct (Rle_lt_dec y u); [left; auto|]. right.
    destruct (Rle_lt_dec v x); [left; auto|]. right.
    destruct (position x Sx) as [? | [? | [? | ?]]], (position y Sy) as [? | [? | [? | ?]]]; lra.
  Qed.

  Lemma weakly_monotone x y : S x -> S y ->
    (x < y <= v -> f x >= f y) /\ (u <= x < y -> f x <= f y).
  Proof.
    intros Sx Sy. pose proof u_le_v.
    split; intros [? ?]; pose proof (any_two x y Sx Sy ltac:(assumption)); lra.
  Qed.

  Lemma argmin x : S x -> ((forall y, S y -> f x <= f y) <-> x = u \/ x = v).
  Proof.
    intro Sx. pose proof u_le_v. pose proof (position x Sx). split.
    - intro best. specialize (best u Su). lra.
    - intros ? y Sy. pose proof (position y Sy). lra.
  Qed.

  Lemma minimisers_neighbours : neighbours S u v.
  Proof. intros x Sx ?. pose proof (position x Sx). lra. Qed.

  Section Probes.
    Context {c d : R} (Sc : S c) (Sd : S d) (cd : c < d).

    Lemma when_less : f c < f d -> v < d.
    Proof. pose proof u_le_v. pose proof (any_two c d Sc Sd cd). lra. Qed.

    Lemma when_greater : f c > f d -> c < u.
    Proof. pose proof u_le_v. pose proof (any_two c d Sc Sd cd). lra. Qed.

    Lemma when_equal : f c = f d -> (u = c /\ v = d) \/ (c < u /\ v < d).
    Proof. pose proof (any_two c d Sc Sd cd). lra. Qed.
  End Probes.
End OneFunction.

Lemma unique_minimisers S f u v u' v' :
  lower_unimodal S f u v -> lower_unimodal S f u' v' -> u = u' /\ v = v'.
Proof.
  intros H H'.
  assert (shared : forall x, S x -> x = u \/ x = v <-> x = u' \/ x = v').
  { intros x Sx. now rewrite <- (argmin H x Sx), <- (argmin H' x Sx). }
  pose proof (u_le_v H). pose proof (u_le_v H').
  pose proof (proj1 (shared u (u_in_set _ _ _ _ H)) (or_introl eq_refl)).
  pose proof (proj1 (shared v (v_in_set _ _ _ _ H)) (or_intror eq_refl)).
  pose proof (proj2 (shared u' (u_in_set _ _ _ _ H')) (or_introl eq_refl)).
  pose proof (proj2 (shared v' (v_in_set _ _ _ _ H')) (or_intror eq_refl)).
  lra.
Qed.

(** Definition 1 with (LU4) in the form that is easiest to check. *)
Lemma lower_unimodal_intro (S : set) f u v :
  S u -> S v -> f u = f v -> neighbours S u v ->
  (forall x y, S x -> S y -> x < y <= u -> f x > f y) ->
  (forall x y, S x -> S y -> v <= x < y -> f x < f y) -> lower_unimodal S f u v.
Proof.
  intros Su Sv tie next falls rises. pose proof (ordered_by_LU1_LU2 S f u v Su Sv tie falls).
  split; auto. intro x. split.
  - intros [Sx ?]. specialize (next x Sx). lra.
  - intros [-> | ->]; split; auto; lra.
Qed.

Lemma no_peak S f u v x y z : lower_unimodal S f u v -> S x -> S y -> S z -> x < y < z ->
  f y < Rmax (f x) (f z).
Proof.
  intros H Sx Sy Sz [xy yz]. pose proof (u_le_v H).
  pose proof (any_two H x y Sx Sy xy). pose proof (any_two H y z Sy Sz yz).
  pose proof (Rmax_l (f x) (f z)). pose proof (Rmax_r (f x) (f z)). lra.
Qed.
