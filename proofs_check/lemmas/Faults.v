(** Runs of the printed algorithm that go wrong: the faults E1, E2 and E3. *)

From Coq Require Import Lia Lra.
From UMA Require Import Definitions Unimodal Landmarks Comparison Queries Printed Economy Concrete.

(** * E1: three points shrink to one *)

Lemma three_point_facts : compact zero_one_two /\ gap zero_one_two 1.
Proof.
  unfold zero_one_two. split; [auto using compact_union, compact_point|].
  apply (gap_intro _ 0 1); intros; lra.
Qed.

Lemma three_point_count : three_points zero_one_two /\ ~ four_points zero_one_two.
Proof. unfold zero_one_two. split; [exists 0, 1, 2 | intros (w & x & y & z & ?)]; lra. Qed.

Lemma three_point_stuck sd m run : m = match sd with Lower => 0 | Upper => 2 end ->
  follows sd zero_one_two [distance_to m] run 1 ->
  ~ stops sd zero_one_two [distance_to m] 1 run 0 /\
  same_set (remaining sd [distance_to m] zero_one_two run 1) (fun x => x = m) /\
  ~ follows sd zero_one_two [distance_to m] run 2.
Proof.
  intros M [_ L]%follows_last. simpl in L. destruct three_point_count as [three not_four].
  pose proof (legal_range L 0 ltac:(now left)). pose proof (legal_range L 2 ltac:(now do 2 right)).
  destruct L as ([Aa _] & [Ab _] & G & Ac & Ad & cd & _ & forced & _).
  specialize (forced three not_four). pose proof (gap_unique G (proj2 three_point_facts)).
  assert (left : same_set (remaining sd [distance_to m] zero_one_two run 1) (fun x => x = m)).
  { assert (it_a (run O) = 0 /\ it_b (run O) = 2 /\ it_d (run O) = it_c (run O) + 1 /\
    it_c (run O) = m / 2)
      by (unfold zero_one_two in *; destruct sd; lra).
    clear Aa Ab Ac Ad forced. intro x. simpl. unfold kept. rewrite single_branch. simpl.
    destruct (Rcompare_spec (Rabs (it_c (run O) - m)) (Rabs (it_d (run O) - m)));
      unfold within, zero_one_two; destruct sd; by_cases; lra. }
  split; [intros [? | ?]; [lra | easy] | split; [easy|]].
  intros [_ (?%left & ?%left & ?)%legal_probes]%follows_last. lra.
Qed.

(** * E2: an isolated end is never discarded *)

Lemma isolated_facts : compact (interval_and_two 0) /\ problem (interval_and_two 0) [distance_to 1].
Proof.
  split; [apply compact_union; [apply compact_P3 | apply compact_point]|].
  apply single_problem, distance_unimodal. left. lra.
Qed.

Section Isolated.
  Context (sd : side).

  Notation left_of run := (remaining sd [distance_to 1] (interval_and_two 0) run).

  Lemma isolated_legal {A a} i : a < 1 -> same_set A (interval_and_two a) ->
    legal sd A i <-> it_a i = a /\ it_b i = 2 /\ it_mu i = 0 /\ a < it_c i < it_d i /\ it_d i <= 1.
  Proof.
    unfold same_set, interval_and_two. intros wide same.
    rewrite (interval_legal A a 1 wide) with (a := a) (b := 2).
    - rewrite !same. lra.
    - intros x ?. apply same. now left.
    - split; [apply same | intros x ?%same]; lra.
    - split; [apply same | intros x ?%same]; lra.
  Qed.

  Lemma isolated_kept {A a i} : a < 1 -> same_set A (interval_and_two a) -> legal sd A i ->
    it_c i < 1 /\ same_set (kept sd [distance_to 1] A i) (interval_and_two (it_c i)).
  Proof.
    intros wide same (? & ? & ? & ?)%(isolated_legal i wide same). split; [lra|].
    intro x. unfold kept. rewrite single_branch. simpl.
    destruct (Rcompare_spec (Rabs (it_c i - 1)) (Rabs (it_d i - 1))); [by_cases; lra..|].
    unfold within. rewrite (same x). unfold interval_and_two. lra.
  Qed.

  Lemma isolated_shape run n : follows sd (interval_and_two 0) [distance_to 1] run n ->
    exists a, a < 1 /\ same_set (left_of run n) (interval_and_two a).
  Proof.
    induction n as [|n IH]; [exists 0; split; [lra | easy]|].
    intros [(a & wide & same)%IH L]%follows_last. eexists. apply (isolated_kept wide same L).
  Qed.

  Lemma isolated_continues run n : follows sd (interval_and_two 0) [distance_to 1] run n ->
    exists i, legal sd (left_of run n) i.
  Proof.
    intros (a & wide & same)%isolated_shape. exists (Build_iteration a 2 0 ((a + 1) / 2) 1).
    apply (isolated_legal _ wide same). simpl. lra.
  Qed.

  Lemma isolated_never_stops eps run k : eps <= 2 ->
    follows sd (interval_and_two 0) [distance_to 1] run (1 + k) ->
    it_a (run k) < 1 /\ it_b (run k) = 2 /\
      ~ halts sd (interval_and_two 0) [distance_to 1] eps run k.
  Proof.
    intros ? F. destruct (isolated_shape _ _ F) as (a' & ? & next).
    apply follows_last in F as [(a & wide & same)%isolated_shape L].
    apply (isolated_legal _ wide same) in L. split; [lra | split; [lra|]].
    intros [[? | two] | one]; [lra|..].
    - apply two, (interval_points _ a 1 wide). intros x ?. apply same. now left.
    - apply one. exists 1, 2. rewrite !(next _). unfold interval_and_two. lra.
  Qed.

  Definition halving (k : nat) := Build_iteration (1 - (/ 2) ^ k) 2 0 (1 - (/ 2) ^ S k) 1.

  Lemma halving_follows : forall n, follows sd (interval_and_two 0) [distance_to 1] halving n.
  Proof.
    set (a k := 1 - (/ 2) ^ k). set (run k := Build_iteration (a k) 2 0 (a (S k)) 1).
    change halving with run.
    assert (grows : forall k, a k < a (S k) < 1).
    { intro k. unfold a. simpl. pose proof (pow_lt (/ 2) k). lra. }
    assert (wide : forall k, a k < 1) by (intro k; specialize (grows k); lra).
    assert (next : forall k, same_set (left_of run k) (interval_and_two (a k)) ->
      legal sd (left_of run k) (run k)).
    { intros k same. apply (isolated_legal _ (wide k) same). specialize (grows k). simpl. lra. }
    intros n k _. apply next.
    induction k as [|k IH]; [|exact (proj2 (isolated_kept (wide k) IH (next k IH)))].
    now replace (a O) with 0 by (unfold a; simpl; lra).
  Qed.
End Isolated.

(** * E3: on an interval the width need not tend to 0 *)

Lemma unit_facts : compact (interval 0 1) /\ problem (interval 0 1) [identity].
Proof.
  split; [apply compact_P3|]. apply single_problem, identity_unimodal.
  split; unfold interval; intros; lra.
Qed.

(** Formula (10) on f(x) = x keeps [0, w], where w is the product of the 1 - t. *)
Definition leftward (t : nat -> R) (k : nat) :=
  Build_iteration 0 (product t k) 0 (t k * product t k) (product t (S k)).

Lemma leftward_follows sd t n : (forall k, 0 < t k < 1 / 2) ->
  follows sd (interval 0 1) [identity] (leftward t) n.
Proof.
  intros ratio k _.
  assert (positive : forall j, 0 < product t j).
  { induction j as [|j ?]; simpl; [lra|]. specialize (ratio j). nra. }
  assert (order : forall j, 0 < t j * product t j < (1 - t j) * product t j /\
    (1 - t j) * product t j < product t j).
  { intro j. specialize (ratio j). specialize (positive j). nra. }
  assert (same : same_set (remaining sd [identity] (interval 0 1) (leftward t) k)
    (interval 0 (product t k))).
  { induction k as [|k IH]; [easy|]. intro x. specialize (order k). simpl. unfold kept.
    rewrite identity_branch by apply order. unfold within. rewrite (IH x). unfold interval. simpl.
    lra. }
  specialize (order k). unfold same_set, interval in same.
  apply (interval_legal _ 0 _ (positive k)) with (a := 0) (b := product t k).
  - intro x. apply same.
  - split; [apply same | intros x ?%same]; lra.
  - split; [apply same | intros x ?%same]; lra.
  - rewrite !same. simpl. lra.
Qed.

Lemma width_stays sd : exists run, forall k,
  follows sd (interval 0 1) [identity] run k /\ is_section ((/ 2) ^ (2 + k)) (run k) /\
  ~ stops sd (interval 0 1) [identity] 1 run k.
Proof.
  set (t k := (/ 2) ^ (2 + k)). exists (leftward t).
  assert (power : forall k, 0 < (/ 2) ^ k <= 1) by (induction k; simpl; lra).
  assert (ratio : forall k, 0 < t k < 1 / 2) by
    (intro k; specialize (power k); unfold t; simpl; lra).
  assert (wide : forall k, (1 + (/ 2) ^ k) / 2 <= product t k).
  { induction k as [|k IH]; simpl; [lra|]. specialize (power k). unfold t at 1. simpl. nra. }
  intro k. split; [now apply leftward_follows|]. split; [unfold is_section, t; simpl; lra|].
  destruct (follows_last (leftward_follows sd t (1 + k) ratio)) as [_ L].
  specialize (wide k). specialize (power k). specialize (ratio k).
  intros [narrow | two]; [simpl in narrow; lra|].
  destruct L as (_ & _ & _ & _ & _ & _ & _ & _ & forced). destruct (forced two) as [same _].
  simpl in same. nra.
Qed.

Lemma witness_facts : Forall (fun '(A, fs) => compact A /\ two_points A /\ problem A fs)
  [(zero_one_two, [distance_to 0]); (zero_one_two, [distance_to 2]);
   (interval_and_two 0, [distance_to 1]); (interval 0 1, [identity]);
   (interval 0 1, [distance_to (5 / 11); distance_to (6 / 11)]);
     (interval 0 1, [distance_to (1 / 2)])].
Proof.
  destruct three_point_facts, isolated_facts, unit_facts.
  repeat (apply Forall_cons || apply Forall_nil); (split; [easy|]);
    (split; [exists 0, 1; unfold zero_one_two, interval_and_two, interval; lra|]); try easy;
    (split; [easy|]); apply Forall_forall; repeat (apply Forall_cons || apply Forall_nil);
    apply distance_unimodal; unfold zero_one_two, interval; lra.
Qed.
