(** Theorem 4: the two Pareto sets, from the definition of dominance. *)

From Coq Require Import Lra.
From UMA Require Import Definitions Unimodal Landmarks.

Lemma total_le fs (y x : R) :
  (forall f : objective, In f fs -> f y <= f x) -> total fs y <= total fs x.
Proof.
  induction fs as [|f fs IH]; simpl; intro each; [lra|]. apply Rplus_le_compat; auto.
Qed.

Lemma dominates_iff fs y x :
  dominates fs y x <-> (forall f, In f fs -> f y <= f x) /\ some_less fs y x.
Proof.
  unfold dominates, some_less.
  split; intros [each strict]; (split; [exact each|]); induction fs as [|f fs IH]; simpl in *.
  - lra.
  - destruct (Rlt_le_dec (f y) (f x)); [exists f; auto|].
    destruct IH as (g & ? & ?); [auto | lra | exists g; auto].
  - now destruct strict as (? & [] & _).
  - destruct strict as (g & [-> | G] & ?).
    + apply Rplus_lt_le_compat; [easy | apply total_le; auto].
    + apply Rplus_le_lt_compat; [auto|]. apply IH; [auto | now exists g].
Qed.

Section Problem.
  Context {S : set} {fs : list objective} (P : problem S fs).

  Lemma falls_to f x y : In f fs -> S x -> S y -> x < y <= u_of f -> f y < f x.
  Proof. intro F. apply (member P F). Qed.

  Lemma rises_from f x y : In f fs -> S x -> S y -> v_of f <= y < x -> f y < f x.
  Proof. intros F Sx Sy. now apply (member P F). Qed.

  Lemma no_worse_left f x y : In f fs -> S x -> S y -> x < y <= v_of f -> f y <= f x.
  Proof. intros F Sx Sy ?. now apply Rge_le, (weakly_monotone (member P F) x y). Qed.

  Lemma no_worse_right f x y : In f fs -> S x -> S y -> u_of f <= y < x -> f y <= f x.
  Proof. intros F Sx Sy ?. now apply (weakly_monotone (member P F) y x). Qed.

  Lemma weakly_efficient_set : same_set (WEff S fs) (within S (u_min fs) (v_max fs)).
  Proof.
    pose proof (landmark_u_in_set P Lower) as Su. pose proof (landmark_v_in_set P Upper) as Sv.
    intro x. split; intros [Sx H]; (split; [exact Sx|]).
    - split; apply Rnot_lt_le; intro; apply H.
      + exists (u_min fs). split; [easy|]. intros f F.
        pose proof (landmarks_around F). apply falls_to; auto. lra.
      + exists (v_max fs). split; [easy|]. intros f F.
        pose proof (landmarks_around F). apply rises_from; auto. lra.
    - intros (y & Sy & better).
      destruct (u_attained P Lower) as (f & F & ?), (v_attained P Upper) as (g & G & ?).
      pose proof (better f F). pose proof (better g G). simpl in *.
      destruct (Rtotal_order x y) as [? | [-> | ?]]; [|lra|].
      + assert (f x <= f y) by (apply no_worse_right; auto; lra). lra.
      + assert (g x <= g y) by (apply no_worse_left; auto; lra). lra.
  Qed.

  (** One objective has v = v_min and one has u = u_max. They decide every comparison. *)
  Section Witnesses.
    Context (f g : objective) (F : In f fs) (G : In g fs).
    Context (first : v_min fs = v_of f) (last : u_max fs = u_of g).

    Lemma dominated_left x : S x -> x < Rmin (v_min fs) (u_max fs) ->
      exists y, S y /\ dominates fs y x.
    Proof.
      intros Sx ?. pose proof (Rmin_l (v_min fs) (u_max fs)).
      pose proof (Rmin_r (v_min fs) (u_max fs)).
      assert (Sy : S (Rmin (v_min fs) (u_max fs))).
      { apply Rmin_case; [apply (landmark_v_in_set P Lower) | apply (landmark_u_in_set P Upper)]. }
      eexists. split; [exact Sy|]. apply dominates_iff. split.
      - intros h Hh. pose proof (landmarks_around Hh). apply no_worse_left; auto. lra.
      - exists g. split; [easy|]. apply falls_to; auto. lra.
    Qed.

    Lemma dominated_right x : S x -> Rmax (v_min fs) (u_max fs) < x ->
      exists y, S y /\ dominates fs y x.
    Proof.
      intros Sx ?. pose proof (Rmax_l (v_min fs) (u_max fs)).
      pose proof (Rmax_r (v_min fs) (u_max fs)).
      assert (Sy : S (Rmax (v_min fs) (u_max fs))).
      { apply Rmax_case; [apply (landmark_v_in_set P Lower) | apply (landmark_u_in_set P Upper)]. }
      eexists. split; [exact Sy|]. apply dominates_iff. split.
      - intros h Hh. pose proof (landmarks_around Hh). apply no_worse_right; auto. lra.
      - exists f. split; [easy|]. apply rises_from; auto. lra.
    Qed.

    Lemma undominated x y : between S (v_min fs) (u_max fs) x -> S y -> ~ dominates fs y x.
    Proof.
      intros [Sx inside] Sy [each (h & Hh & better)]%dominates_iff.
      pose proof (each f F). pose proof (each g G). pose proof (landmarks_around Hh).
      destruct (Rtotal_order x y) as [? | [-> | ?]]; [|lra|].
      - destruct (Rle_lt_dec (v_min fs) x).
        + assert (f x < f y) by (apply rises_from; auto; lra). lra.
        + assert (h x <= h y) by (apply no_worse_right; auto; by_cases; lra). lra.
      - destruct (Rle_lt_dec x (u_max fs)).
        + assert (g x < g y) by (apply falls_to; auto; lra). lra.
        + assert (h x <= h y) by (apply no_worse_left; auto; by_cases; lra). lra.
    Qed.
  End Witnesses.

  Lemma efficient_set : same_set (Eff S fs) (between S (v_min fs) (u_max fs)).
  Proof.
    destruct (v_attained P Lower) as (f & F & first), (u_attained P Upper) as (g & G & last).
    intro x. split.
    - intros [Sx H]. split; [exact Sx|]. split; apply Rnot_lt_le; intro; apply H.
      + now apply (dominated_left g).
      + now apply (dominated_right f).
    - intro inside. split; [apply inside|]. intros (y & Sy & H).
      now apply (undominated f g F G first last x y).
  Qed.
End Problem.

Lemma efficient_is_weakly S fs : fs <> [] -> subset (Eff S fs) (WEff S fs).
Proof.
  intros some x [Sx none]. split; [easy|]. intros (y & Sy & better). apply none. exists y.
  split; [easy|]. apply dominates_iff. split; [intros f ?%better; lra|].
  destruct fs as [|f fs]; [easy|]. exists f. simpl. auto using in_eq.
Qed.

Lemma between_inhabited (S : set) a b : S a -> between S a b a.
Proof. intro. split; [easy | by_cases; lra]. Qed.

Lemma efficient_inhabited S fs : problem S fs -> exists x, Eff S fs x.
Proof.
  intro P. eexists. apply (efficient_set P), between_inhabited, (landmark_v_in_set P Lower).
Qed.

(** * Sets with nearly the same ends *)

Lemma span_within {S A : set} {a b} : S a -> S b -> same_set A (within S a b) ->
  same_set (span A) (interval a b).
Proof.
  intros Sa Sb same x. unfold interval. split.
  - intros (y & z & [_ ?]%same & [_ ?]%same & ?). lra.
  - intro. exists a, b. rewrite !(same _). repeat split; auto; lra.
Qed.

Lemma span_between {S A : set} {a b} : S a -> S b -> same_set A (between S a b) ->
  same_set (span A) (interval (Rmin a b) (Rmax a b)).
Proof. intros Sa Sb. apply span_within; [now apply Rmin_case | now apply Rmax_case]. Qed.

Lemma same_side a a' x : ~ Rmin a a' <= x <= Rmax a a' -> (x < a /\ x < a') \/ (a < x /\ a' < x).
Proof. by_cases; lra. Qed.

Lemma moved_ends_differ a a' b b' length (A B : set) : Rabs (a - a') + Rabs (b - b') <= length ->
  (forall x, (x < a /\ x < a') \/ (a < x /\ a' < x) -> (x < b /\ x < b') \/ (b < x /\ b' < x) ->
     span A x <-> span B x) ->
  differ_by_at_most length A B.
Proof.
  intros ? agree. exists (Rmin a a'), (Rmax a a'), (Rmin b b'), (Rmax b b').
  do 2 (split; [apply Rminmax|]). split; [clear agree; by_cases; lra | auto using same_side].
Qed.

Section Estimates.
  Context {S : set} {fs : list objective} (P : problem S fs).

  Lemma efficient_error v u length : S v -> S u ->
    Rabs (v - v_min fs) + Rabs (u - u_max fs) <= length ->
    differ_by_at_most length (between S v u) (Eff S fs).
  Proof.
    intros Sv Su near. apply (moved_ends_differ _ _ _ _ _ _ _ near). clear near. intros x ? ?.
    rewrite (span_between Sv Su (fun _ => iff_refl _) x).
    rewrite (span_between (landmark_v_in_set P Lower) (landmark_u_in_set P Upper) (efficient_set P)
      x).
    unfold interval. simpl. by_cases; lra.
  Qed.

  Lemma weak_error u v length : S u -> S v ->
    Rabs (u - u_min fs) + Rabs (v - v_max fs) <= length ->
    differ_by_at_most length (within S u v) (WEff S fs).
  Proof.
    intros Su Sv near. apply (moved_ends_differ _ _ _ _ _ _ _ near). clear near. intros x ? ?.
    rewrite (span_within Su Sv (fun _ => iff_refl _) x).
    rewrite (span_within (landmark_u_in_set P Lower) (landmark_v_in_set P Upper)
               (weakly_efficient_set P) x).
    unfold interval. simpl. lra.
  Qed.
End Estimates.
