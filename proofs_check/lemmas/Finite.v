(** Finite sets: their gap, and the three points that refute unimodality. *)

From Coq Require Import Classical Lra.
From UMA Require Import Definitions Unimodal Landmarks Comparison.

Lemma listed_argmin {T} (key : T -> R) (A : T -> Prop) xs : (forall x, A x -> In x xs) ->
  (exists x, A x) -> exists m, A m /\ forall x, A x -> key m <= key x.
Proof.
  revert A. induction xs as [|y ys IH]; intros A listed [x Ax]; [destruct (listed x Ax)|].
  destruct (classic (A y /\ forall z, A z -> key y <= key z)) as [? | beaten]; [eauto|].
  assert (exists z, A z /\ (A y -> key z < key y)) as (z & Az & ?).
  { destruct (classic (A y)); [|now exists x]. apply NNPP. intro none. apply beaten.
    split; [easy|]. intros z ?. apply Rnot_lt_le. eauto. }
  assert (later : In z ys) by (destruct (listed z Az) as [<- | ?]; [intuition lra | easy]).
  destruct (IH (fun z => A z /\ In z ys)) as (m & [? _] & best); [tauto | eauto|].
  exists m. split; [easy|]. intros w Aw. destruct (listed w Aw) as [<- | ?]; [|auto].
  specialize (best z). intuition lra.
Qed.

Lemma long_enough mu w : 0 < mu -> exists n, w < INR n * mu.
Proof.
  intro. destruct (archimed (Rabs w / mu)) as [large _]. exists (Z.to_nat (up (Rabs w / mu))).
  assert (Rabs w / mu * mu = Rabs w) by (field; lra). pose proof (Rabs_pos w).
  pose proof (Rle_abs w).
  rewrite INR_IZR_INZ, Z2Nat.id; [|apply le_IZR]; nra.
Qed.

(** * The gap *)

Lemma gap_exists A : two_points A -> exists mu, gap A mu.
Proof.
  intros (x & y & Ax & Ay & ?).
  set (D r := exists x y, A x /\ A y /\ x <> y /\ r = Rabs (x - y)).
  destruct (completeness (fun r => D (- r))) as [m [above best]].
  - exists 0. intros r (p & q & _ & _ & _ & ?). pose proof (Rabs_pos (p - q)). lra.
  - exists (- Rabs (x - y)), x, y. repeat split; auto; lra.
  - exists (- m). split.
    + intros r ?. enough (- r <= m) by lra. apply above. now rewrite Ropp_involutive.
    + intros l lower. enough (m <= - l) by lra. apply best. intros r ?%lower. lra.
Qed.

Lemma finite_gap A mu : finite A -> two_points A -> gap A mu -> 0 < mu.
Proof.
  intros [points listed] (x & y & two) G.
  destruct (listed_argmin (fun p => snd p - fst p) (fun p => A (fst p) /\ A (snd p) /\
    fst p < snd p)
              (list_prod points points)) as ([c d] & (_ & _ & ?) & best).
  - intros [c d] (?%listed & ?%listed & _). now apply in_prod.
  - now exists (x, y).
  - simpl in *. enough (d - c <= mu) by lra. apply (gap_ge _ G). intros p q ? ? ?.
    now apply (best (p, q)).
Qed.

Lemma gap_finite A mu : compact A -> gap A mu -> 0 < mu -> finite A.
Proof.
  intros (l & r & range)%compact_P1 G positive.
  assert (part : forall n, finite (fun x => A x /\ x < l + INR n * mu)).
  { induction n as [|n [points listed]].
    { exists []. intro x. simpl. split; [intros [?%range ?]; lra | easy]. }
    rewrite S_INR. destruct (classic (exists y, A y /\ 0 <= y - l - INR n * mu < mu))
      as [(y & Ay & ?) | none];
      [exists (y :: points) | exists points]; intro x; simpl; rewrite <- (listed x); split.
    - intros [Ax ?]. pose proof (gap_le G x y Ax Ay). pose proof (gap_le G y x Ay Ax).
      destruct (Rlt_le_dec x (l + INR n * mu)); [auto | left; lra].
    - intros [<- | []]; split; auto; lra.
    - intros [Ax ?]. split; [easy|]. apply Rnot_le_lt. intro. apply none. exists x.
      split; [easy | lra].
    - intros []. split; [easy | lra]. }
  destruct (long_enough mu (r - l) positive) as [n ?], (part n) as [points listed].
  exists points. intro x. rewrite <- (listed x). split; [|easy]. intro Ax. specialize (range x Ax).
  split; [easy | lra].
Qed.

(** * Triples *)

Lemma unimodal_without_peaks (S : set) (f : R -> R) m :
  (forall x y z, S x -> S y -> S z -> x < y < z -> f y < Rmax (f x) (f z)) ->
  S m -> (forall x, S x -> f m <= f x) -> exists u v, lower_unimodal S f u v.
Proof.
  intros valley Sm best.
  assert (exists u v, S u /\ S v /\ f u = f m /\ f v = f m /\
            (u < v \/ u = v /\ forall x, S x -> f x = f m -> x = u))
              as (u & v & Su & Sv & ? & ? & pair).
  { destruct (classic (exists x, S x /\ f x = f m /\ x <> m)) as [(x & ? & ? & ?) | none].
    - destruct (Rlt_le_dec x m); [exists x, m | exists m, x]; repeat split; auto; left; lra.
    - exists m, m. repeat split; auto. right. split; [easy|]. intros x ? ?. apply NNPP. eauto 6. }
  exists u, v. apply lower_unimodal_intro; auto; [lra|..].
  - intros x Sx inside. specialize (valley u x v Su Sx Sv inside). specialize (best x Sx).
    by_cases; lra.
  - intros x y Sx Sy [? [? | ->]].
    + specialize (valley x y u Sx Sy Su). specialize (best y Sy). by_cases; lra.
    + specialize (valley x u v Sx Su Sv). specialize (best x Sx).
      destruct pair as [? | [_ only]]; [|specialize (only x Sx)]; by_cases; lra.
  - intros x y Sx Sy [[? | <-] ?].
    + specialize (valley v x y Sv Sx Sy). specialize (best x Sx). by_cases; lra.
    + specialize (valley u v y Su Sv Sy). specialize (best y Sy).
      destruct pair as [? | [? only]]; [|specialize (only y Sy)]; by_cases; lra.
Qed.

Section Triples.
  Context (S : set) (f : R -> R) (points : list R) (listed : lists points S).

  Lemma argmin_in (key : R -> R) (test : set) x : S x -> test x ->
    exists m, S m /\ test m /\ forall y, S y -> test y -> key m <= key y.
  Proof.
    intros. destruct (listed_argmin key (fun y => S y /\ test y) points) as (m & [] & ?); eauto 7.
    now intros y [?%listed _].
  Qed.

  Lemma predecessor x z : S x -> x < z -> exists p, S p /\ x <= p < z /\ neighbours S p z.
  Proof.
    intros Sx xz. destruct (argmin_in Ropp (fun y => y < z) x Sx xz) as (p & ? & ? & best).
    exists p. pose proof (best x Sx xz). repeat split; auto; [lra|].
    intros y Sy ?. specialize (best y Sy). lra.
  Qed.

  Context (consecutive : forall x y z, S x -> S y -> S z -> x < y < z ->
             neighbours S x y -> neighbours S y z -> f y < Rmax (f x) (f z)).

  (** The first z that ends a peak also ends one of consecutive points. *)
  Lemma no_peak_anywhere x y z : S x -> S y -> S z -> x < y < z -> f y < Rmax (f x) (f z).
  Proof.
    set (peak z := exists x y, S x /\ S y /\ x < y < z /\ f x <= f y /\ f z <= f y).
    enough (none : forall z, S z -> ~ peak z).
    { intros ? ? Sz ?. apply Rnot_le_lt. intro. apply (none z Sz). exists x, y.
      repeat split; auto; by_cases; lra. }
    clear x y z. intros z0 Sz0 peak0.
    destruct (argmin_in (fun z => z) peak z0 Sz0 peak0)
      as (z & Sz & (x & y & Sx & Sy & [? yz] & ?) & first).
    destruct (predecessor y z Sy yz) as (p & Sp & [yp ?] & pz).
    destruct (predecessor x p Sx) as (q & Sq & [xq ?] & qp); [lra|].
    assert (rises : forall w, S w -> x < w < p -> f x <= f w -> f w <= f p).
    { intros w ? ? ?. apply Rnot_lt_le. intro. enough (z <= p) by lra.
      apply first; [easy|]. exists x, w. repeat split; auto; lra. }
    pose proof (rises y Sy). pose proof (rises q Sq).
    assert (f y <= f p) by (destruct yp as [? | ->]; lra).
    assert (f q <= f p) by (destruct xq as [? | <-]; lra).
    assert (f p < Rmax (f q) (f z)) by (apply consecutive; auto). by_cases; lra.
  Qed.

  Lemma unimodal_from_triples : (exists x, S x) -> exists u v, lower_unimodal S f u v.
  Proof.
    intros [x Sx]. destruct (argmin_in f (fun _ => True) x Sx I) as (m & ? & _ & ?).
    apply (unimodal_without_peaks S f m); auto using no_peak_anywhere.
  Qed.
End Triples.
