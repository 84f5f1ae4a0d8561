(** Section 4.1: the printed algorithm on an interval, and the faults E4, E5 and E6. *)

From Coq Require Import Lia Lra.
From UMA Require Import Definitions Landmarks Pareto Comparison Printed Concrete Kiefer.

Lemma legal_on_interval sd (A : set) a b i : a < b -> same_set A (interval a b) ->
  legal sd A i <-> it_a i = a /\ it_b i = b /\ it_mu i = 0 /\ a < it_c i < it_d i /\ it_d i < b.
Proof.
  unfold same_set, interval. intros wide same.
  rewrite (interval_legal A a b wide) with (a := a) (b := b).
  - rewrite !same. lra.
  - intro x. apply same.
  - split; [apply same | intros x ?%same]; lra.
  - split; [apply same | intros x ?%same]; lra.
Qed.

Lemma section_is_legal sd a b t i : a < b -> 0 < t < 1 / 2 ->
  it_a i = a /\ it_b i = b /\ it_mu i = 0 -> is_section t i -> legal sd (interval a b) i.
Proof.
  intros wide ? (<- & <- & ?) [? ?]. apply (legal_on_interval _ _ _ _ _ wide (fun _ => iff_refl _)).
  nra.
Qed.

Definition next_ends (keep : branch) (i : iteration) :=
  match keep with Left => (it_a i, it_d i) | Middle => (it_c i, it_d i) | Right =>
    (it_c i, it_b i) end.

Lemma kept_interval sd fs A a b i : a < b -> same_set A (interval a b) -> legal sd A i ->
  let ends := next_ends (branch_at sd fs (it_c i) (it_d i)) i in
  fst ends < snd ends /\ same_set (kept sd fs A i) (interval (fst ends) (snd ends)).
Proof.
  intros wide same ?%(legal_on_interval _ _ _ _ _ wide same). unfold kept.
  destruct (branch_at _ _ _ _); simpl; (split; [lra|]); intro x; unfold within; rewrite (same x);
    unfold interval; lra.
Qed.

Section Run.
  Context {sd : side} {fs : list objective} {a b : R} (wide : a < b) {run : nat -> iteration}.

  Notation width_at k := (it_b (run k) - it_a (run k)).
  Notation branch_of k := (branch_at sd fs (it_c (run k)) (it_d (run k))).

  Lemma interval_remains k : follows sd (interval a b) fs run k ->
    exists l r, l < r /\ same_set (remaining sd fs (interval a b) run k) (interval l r).
  Proof.
    induction k as [|k IH]; [now exists a, b|]. intros [(l & r & lr & same)%IH L]%follows_last.
    do 2 eexists. exact (kept_interval sd fs _ _ _ _ lr same L).
  Qed.

  Lemma section_shrinks k t : follows sd (interval a b) fs run (2 + k) -> is_section t (run k) ->
    width_at (1 + k)%nat = (1 - match branch_of k with Middle => 2 * t | _ => t end) * width_at k.
  Proof.
    intros [[(l & r & lr & same)%interval_remains L]%follows_last L']%follows_last [? ?].
    destruct (kept_interval sd fs _ _ _ _ lr same L) as [lr' same'].
    cbn [Nat.add]. apply (legal_on_interval _ _ _ _ _ lr' same') in L' as (-> & -> & _).
    destruct (branch_at _ _ _ _); simpl; lra.
  Qed.

  Lemma section_width t k : follows sd (interval a b) fs run (1 + k) ->
    (forall j, (j < k)%nat -> 0 < t j < 1 / 2 /\ is_section (t j) (run j)) ->
    width_at k <= product t k * (b - a).
  Proof.
    induction k as [|k IH]; intros F each.
    - apply follows_last in F as [_ ?%(legal_on_interval _ _ _ _ _ wide (fun _ => iff_refl _))].
      simpl. lra.
    - destruct (each k) as [? C]; [lia|]. pose proof (section_shrinks k _ F C) as E.
      cbn [Nat.add] in E. rewrite E. clear E.
      apply follows_last in F as [F _]. specialize (IH F ltac:(intros; apply each; lia)).
      apply follows_last in F as [_ L]. pose proof (legal_range L _ (proj1 (legal_probes L))).
      simpl. destruct (branch_at _ _ _ _); nra.
  Qed.

  Lemma section_error t k : problem (interval a b) fs -> follows sd (interval a b) fs run (1 + k) ->
    (forall j, (j < k)%nat -> 0 < t j < 1 / 2 /\ is_section (t j) (run j)) ->
    Rabs (it_u sd fs (run k) - landmark_u sd fs) <= product t k * (b - a) /\
    Rabs (it_v sd fs (run k) - landmark_v sd fs) <= product t k * (b - a).
  Proof.
    intros P F each. pose proof (section_width t k F each).
    pose proof (error_within_width P sd run k F). lra.
  Qed.
End Run.

Lemma section_lengths a b fs lower upper t t' k h : a < b -> problem (interval a b) fs ->
  sections Lower a b fs t lower k -> sections Upper a b fs t' upper h ->
  let bound := (product t k + product t' h) * (b - a) in
  differ_by_at_most bound (EF (interval a b) fs (lower k) (upper h)) (Eff (interval a b) fs) /\
  differ_by_at_most bound (WEF (interval a b) fs (lower k) (upper h)) (WEff (interval a b) fs).
Proof.
  intros wide P [L l] [U u].
  pose proof (section_error wide t k P L l). pose proof (section_error wide t' h P U u).
  destruct (estimates_in_set L), (estimates_in_set U).
  split; [apply (efficient_error P) | apply (weak_error P)]; auto; simpl in *; lra.
Qed.

(** * Ratios *)

Lemma reuse_condition t next i j : it_a i < it_b i -> is_section t i -> is_section next j ->
  (it_a j = it_a i /\ it_b j = it_d i -> it_d j = it_c i <-> reuses t next) /\
  (it_a j = it_c i /\ it_b j = it_b i -> it_c j = it_d i <-> reuses t next).
Proof.
  unfold reuses. intros ? [-> ->] [-> ->]. split; intros [-> ->]; split; intro; nra.
Qed.

Lemma golden_ratio t : 0 < t < 1 / 2 /\ reuses t t <-> t = (3 - sqrt 5) / 2.
Proof.
  unfold reuses. pose proof (sqrt_pos 5). assert (sqrt 5 * sqrt 5 = 5) by (apply sqrt_sqrt; lra).
  assert (2 < sqrt 5 < 3) by nra. split; [intros [? ?] | intros ->; nra].
  assert (root : (3 - 2 * t - sqrt 5) * (3 - 2 * t + sqrt 5) = 0) by nra.
  apply Rmult_integral in root. lra.
Qed.

Lemma fibonacci_ratios n :
  0 < fibonacci_ratio (1 + n) < 1 / 2 /\ reuses (fibonacci_ratio (1 + n)) (fibonacci_ratio n).
Proof.
  unfold reuses, fibonacci_ratio.
  pose proof (le_INR _ _ (fibonacci_positive n)).
  pose proof (le_INR _ _ (fibonacci_positive (1 + n))).
  pose proof (fibonacci_step (2 + n)) as fourth. pose proof (fibonacci_step (1 + n)) as third.
  cbn [Nat.add] in *. rewrite fourth, third, !plus_INR. change (INR 1) with 1 in *.
  set (x := INR (fibonacci (S n))) in *. set (y := INR (fibonacci (S (S n)))) in *.
  split; [|field; lra]. assert (y / (y + x + y) * (y + x + y) = y) by (field; lra). nra.
Qed.

Lemma last_fibonacci_ratio : fibonacci_ratio 0 = 1 / 2 /\
  forall sd A i, is_section (fibonacci_ratio 0) i -> ~ legal sd A i.
Proof.
  assert (half : fibonacci_ratio 0 = 1 / 2) by (unfold fibonacci_ratio; simpl; lra).
  split; [easy|]. rewrite half. intros sd A i [? ?] (_ & _ & ?)%legal_probes. lra.
Qed.

(** * Runs with a constant ratio *)

Definition cut_at (t : R) (ends : R * R) :=
  let (a, b) := (fst ends, snd ends) in Build_iteration a b 0 (a + t * (b - a)) (b - t * (b - a)).

Fixpoint constant_run sd fs (t a b : R) (k : nat) : iteration :=
  cut_at t match k with
           | O => (a, b)
           | S j => let i := constant_run sd fs t a b j in
             next_ends (branch_at sd fs (it_c i) (it_d i)) i
           end.

Lemma constant_sections sd fs t a b n : a < b -> 0 < t < 1 / 2 ->
  sections sd a b fs (fun _ => t) (constant_run sd fs t a b) n.
Proof.
  intros wide ratio. set (run := constant_run sd fs t a b).
  assert (cuts : forall k, it_mu (run k) = 0 /\ is_section t (run k)) by now intros [|k].
  assert (legal_if : forall k A, it_a (run k) < it_b (run k) ->
            same_set A (interval (it_a (run k)) (it_b (run k))) -> legal sd A (run k)).
  { intros k A lr same. apply (legal_on_interval _ _ _ _ _ lr same).
  destruct (cuts k) as (? & ? & ?). nra. }
  split; [|intros; split; [easy | apply cuts]]. intros k _.
  enough (it_a (run k) < it_b (run k) /\
          same_set (remaining sd fs (interval a b) run k) (interval (it_a (run k)) (it_b (run k))))
    by now apply legal_if.
  induction k as [|k [lr same]]; [easy|].
  exact (kept_interval sd fs _ _ _ _ lr same (legal_if _ _ lr same)).
Qed.

(** * E6 and E4 *)

Lemma tie_shrinks_more sd t run : 0 < t < 1 / 2 ->
  follows sd (interval 0 1) [distance_to (1 / 2)] run 2 -> is_section t (run O) ->
  it_b (run 1%nat) - it_a (run 1%nat) = 1 - 2 * t.
Proof.
  intros ? F C. pose proof (section_shrinks Rlt_0_1 0 t F C) as E. cbn [Nat.add] in E. rewrite E.
  clear E.
  pose proof (F O ltac:(lia)) as L.
  apply (legal_on_interval _ _ _ _ _ Rlt_0_1 (fun _ => iff_refl _)) in L as (A & B & _).
  destruct C as [-> ->]. rewrite A, B, single_branch. simpl.
  match goal with |- context [Rcompare ?x ?y] => destruct (Rcompare_spec x y) end; by_cases; lra.
Qed.

Section Crossing.
  Let fs := [distance_to (5 / 11); distance_to (6 / 11)].
  Let run sd := constant_run sd fs (1 / 3) 0 1.

  Ltac compare_all :=
    unfold branch_at; cbn [fs map signs value distance_to cut_at fst snd it_a it_b it_c it_d];
    repeat match goal with |- context [Rcompare ?x ?y] =>
      destruct (Rcompare_spec x y) as [order | order | order];
      try (exfalso; revert order; by_cases; lra); clear order
    end; reflexivity.

  Lemma crossing_step sd k ends keep ends' : run sd k = cut_at (1 / 3) ends ->
    branch_at sd fs (it_c (cut_at (1 / 3) ends)) (it_d (cut_at (1 / 3) ends)) = keep ->
    next_ends keep (cut_at (1 / 3) ends) = ends' -> run sd (S k) = cut_at (1 / 3) ends'.
  Proof. intros E <- <-. now rewrite <- E. Qed.

  Lemma crossing_ends : run Lower 2 = cut_at (1 / 3) (2 / 9, 2 / 3) /\
    run Upper 2 = cut_at (1 / 3) (1 / 3, 7 / 9).
  Proof.
    split; [apply (crossing_step _ _ (0, 2 / 3) Right); [apply (crossing_step _ _ (0, 1) Left)|..] |
            apply (crossing_step _ _ (1 / 3, 1) Left); [apply (crossing_step _ _ (0, 1) Right)|..]];
      try reflexivity; try (simpl; f_equal; lra); compare_all.
  Qed.

  Lemma estimates_cross : exists lower upper,
    ends_with Lower (interval 0 1) fs 1 lower /\ ends_with Upper (interval 0 1) fs 1 upper /\
    it_u Lower fs lower = 14 / 27 /\ it_v Upper fs upper = 13 / 27.
  Proof.
    destruct crossing_ends as [L U]. exists (run Lower 2), (run Upper 2).
    assert (ends : forall sd, it_b (run sd 2) - it_a (run sd 2) < 1 / 2 ->
      ends_with sd (interval 0 1) fs 1 (run sd 2)).
    { intros sd ?. exists (run sd), 2%nat. split; [apply constant_sections; lra|].
    split; [now do 2 left | easy]. }
    do 2 (split; [apply ends; rewrite ?L, ?U; simpl; lra|]). rewrite L, U. unfold it_u, it_v. split.
    - replace (branch_at _ _ _ _) with Right by (symmetry; compare_all). simpl. lra.
    - replace (branch_at _ _ _ _) with Left by (symmetry; compare_all). simpl. lra.
  Qed.
End Crossing.
