(** What is true of the printed algorithm: Theorems 6 and 7, and Remarks 8 to 10. *)

From Coq Require Import Classical Lia Lra.
From UMA Require Import Definitions Landmarks Pareto Comparison Queries Finite.

Lemma kept_part sd fs A i :
  kept sd fs A i = part A (branch_at sd fs (it_c i) (it_d i)) (it_a i) (it_b i) (it_c i) (it_d i)
    (it_mu i).
Proof. reflexivity. Qed.

Lemma kept_subset sd fs A i : subset (kept sd fs A i) A.
Proof. unfold kept. destruct (branch_at _ _ _ _); now intros x []. Qed.

Lemma remaining_subset sd fs S run k : subset (remaining sd fs S run k) S.
Proof. induction k; intros x H; [easy | apply IHk, (kept_subset _ _ _ _ _ H)]. Qed.

Lemma follows_last {sd S fs run k} : follows sd S fs run (1 + k) ->
  follows sd S fs run k /\ legal sd (remaining sd fs S run k) (run k).
Proof. intro H. split; [intros j ?|]; apply H; lia. Qed.

Lemma legal_range {sd A i} : legal sd A i -> forall x, A x -> it_a i <= x <= it_b i.
Proof. intros ([_ ?] & [_ ?] & _). auto. Qed.

Lemma legal_probes {sd A i} : legal sd A i -> A (it_c i) /\ A (it_d i) /\ it_c i < it_d i.
Proof. now intros (_ & _ & _ & ? & ? & ? & _). Qed.

Lemma estimates_kept fs {sd A i} : legal sd A i ->
  kept sd fs A i (it_u sd fs i) /\ kept sd fs A i (it_v sd fs i).
Proof.
  intro L. destruct (legal_probes L) as (Ac & Ad & cd).
  pose proof (legal_range L _ Ac). pose proof (legal_range L _ Ad).
  destruct L as (_ & _ & G & _). pose proof (gap_le G _ _ Ac Ad cd).
  unfold kept, it_u, it_v. destruct (branch_at _ _ _ _); repeat split; auto; lra.
Qed.

Lemma estimates_in_set {sd S fs run k} : follows sd S fs run (1 + k) ->
  S (it_u sd fs (run k)) /\ S (it_v sd fs (run k)).
Proof.
  intros [_ [U V]%(estimates_kept fs)]%follows_last.
  split; now apply (remaining_subset sd fs S run (1 + k)).
Qed.

Lemma one_point {A : set} : ~ two_points A -> forall x y, A x -> A y -> x = y.
Proof.
  intros one x y Ax Ay. destruct (Rtotal_order x y) as [? | [? | ?]]; [|easy|]; destruct one;
    [now exists x, y | now exists y, x].
Qed.

Section Run.
  Context {S : set} {fs : list objective} (P : problem S fs) (sd : side).

  Let u := landmark_u sd fs.
  Let v := landmark_v sd fs.

  Lemma legal_confines {A i} : subset A S -> legal sd A i ->
    confined S (branch_at sd fs (it_c i) (it_d i)) (it_c i) (it_d i) u v.
  Proof. intros sub (? & ? & ?)%legal_probes. apply comparison_confines; auto. Qed.

  Lemma landmarks_kept A i : subset A S -> legal sd A i -> A u -> A v ->
    kept sd fs A i u /\ kept sd fs A i v.
  Proof.
    intros sub L Au Av. rewrite kept_part.
    pose proof (legal_range L _ Au). pose proof (legal_range L _ Av).
    pose proof (landmarks_ordered P sd : u <= v).
    apply (confined_part (legal_confines sub L)); try apply L; auto; lra.
  Qed.

  Lemma landmarks_remain run k : follows sd S fs run k ->
    remaining sd fs S run k u /\ remaining sd fs S run k v.
  Proof.
    induction k as [|k IH]; [split; [apply (landmark_u_in_set P) | apply (landmark_v_in_set P)]|].
    intros [[Au Av]%IH L]%follows_last. apply landmarks_kept; auto using remaining_subset.
  Qed.

  Lemma exact_on_two_points run k : follows sd S fs run (1 + k) ->
    ~ three_points (remaining sd fs S run k) -> it_u sd fs (run k) = u /\ it_v sd fs (run k) = v.
  Proof.
    intros [[Au Av]%landmarks_remain L]%follows_last two.
    pose proof (legal_confines (remaining_subset _ _ _ _ _) L) as known.
    assert (ends : forall x, remaining sd fs S run k x -> x = it_c (run k) \/ x = it_d (run k)).
    { intros x Ax. pose proof (legal_range L x Ax).
      destruct L as (_ & _ & _ & Ac & Ad & _ & _ & _ & forced). destruct (forced two).
      apply NNPP. intro. apply two. exists (it_c (run k)), x, (it_d (run k)).
      repeat split; auto; lra. }
    pose proof (ends u Au). pose proof (ends v Av). pose proof (landmarks_ordered P sd : u <= v).
    destruct (legal_probes L) as (_ & _ & ?). unfold it_u, it_v.
    destruct (branch_at _ _ _ _); simpl in known; [lra| |lra].
    destruct known as [(? & ? & _) | ?]; lra.
  Qed.

  Lemma exact_on_one_point run k : follows sd S fs run (1 + k) ->
    ~ two_points (remaining sd fs S run (1 + k)) ->
      it_u sd fs (run k) = u /\ it_v sd fs (run k) = v.
  Proof.
    intros F one. destruct (landmarks_remain _ _ F), (estimates_kept fs (proj2 (follows_last F))).
    split; now apply (one_point one).
  Qed.

  Lemma error_within_width run k : follows sd S fs run (1 + k) ->
    Rabs (it_u sd fs (run k) - u) <= it_b (run k) - it_a (run k) /\
    Rabs (it_v sd fs (run k) - v) <= it_b (run k) - it_a (run k).
  Proof.
    intros [[Au Av]%landmarks_remain L]%follows_last. destruct (legal_probes L) as (Ac & Ad & _).
    apply (legal_range L) in Au, Av, Ac, Ad. unfold it_u, it_v.
    destruct (branch_at _ _ _ _); by_cases; lra.
  Qed.

  Lemma estimates_converge run delta : (forall n, follows sd S fs run n) -> Un_cv delta 0 ->
    (forall k, it_b (run k) - it_a (run k) <= delta k) ->
    Un_cv (fun k => it_u sd fs (run k)) u /\ Un_cv (fun k => it_v sd fs (run k)) v.
  Proof.
    intros F vanishes narrow.
    split; intros e [n small]%vanishes; exists n; intros k late%small; unfold R_dist in *;
      specialize (narrow k); destruct (error_within_width run k (F _));
      rewrite Rminus_0_r in late; pose proof (Rle_abs (delta k)); lra.
  Qed.

  Lemma final_error {eps i} : 0 < eps -> ends_with sd S fs eps i ->
    Rabs (it_u sd fs i - u) < eps / 2 /\ Rabs (it_v sd fs i - v) < eps / 2.
  Proof.
    intros ? (run & k & F & [[narrow | two] | one] & <-).
    - pose proof (error_within_width run k F). lra.
    - destruct (exact_on_two_points run k F two) as [-> ->]. by_cases; lra.
    - destruct (exact_on_one_point run k F one) as [-> ->]. by_cases; lra.
  Qed.

  Lemma final_exact {mu eps i} : gap S mu -> 0 < mu -> eps <= mu -> ends_with sd S fs eps i ->
    it_u sd fs i = u /\ it_v sd fs i = v.
  Proof.
    intros G ? ? (run & k & F & [[narrow | two] | one] & <-);
      [exfalso | now apply exact_on_two_points | now apply exact_on_one_point].
    destruct (follows_last F) as [_ L]. destruct (legal_probes L) as (Ac & Ad & cd).
    pose proof (legal_range L _ Ac). pose proof (legal_range L _ Ad).
    apply remaining_subset in Ac, Ad. pose proof (gap_le G _ _ Ac Ad cd). lra.
  Qed.
End Run.

(** * While two points are left, there is a next iteration *)

Lemma remaining_within sd fs S run k : compact S ->
  exists l r, same_set (remaining sd fs S run k) (within S l r).
Proof.
  intros (l0 & r0 & range)%compact_P1. induction k as [|k (l & r & same)].
  { exists l0, r0. intro x. split; [split; auto | now intros []]. }
  assert (cut : forall a b, exists l' r',
    same_set (within (remaining sd fs S run k) a b) (within S l' r')).
  { intros a b. exists (Rmax l a), (Rmin r b). intro x. unfold within. rewrite (same x).
  unfold within.
    split; [intros [[? ?] ?] | intros [? ?]]; repeat split; auto; by_cases; lra. }
  simpl. unfold kept. destruct (branch_at _ _ _ _); apply cut.
Qed.

Lemma admissible_exists sd (A : set) a b : least A a -> greatest A b -> a < b ->
  exists c d, admissible sd A a b c d.
Proof.
  intros [Aa first] [Ab last] ?. unfold admissible.
  destruct (classic (four_points A))
    as [four | ?]; [|destruct (classic (three_points A)) as [three | ?]].
  - pose proof four as (w & x & y & z & Aw & ? & ? & Az & ?). exists x, y.
    assert (three_points A) by (exists w, x, y; tauto). apply first in Aw. apply last in Az.
    do 2 (split; [easy|]). split; [lra|]. split; [lra | tauto].
  - pose proof three as (x & y & z & ?%first & ? & ?%last & ?).
    assert (a < y < b) by lra. destruct sd; [exists a, y | exists y, b]; tauto.
  - exists a, b. tauto.
Qed.

Lemma next_iteration sd S fs run k : compact S -> two_points (remaining sd fs S run k) ->
  exists i, legal sd (remaining sd fs S run k) i.
Proof.
  intros K two. destruct (gap_exists _ two) as [mu G].
  destruct (remaining_within sd fs S run k K) as (l & r & same).
  destruct two as (x & y & [Sx [lx ?]]%same & [Sy [? yr]]%same & ?).
  destruct (compact_answers S K) as [o O]; [eauto|].
  destruct (ceil_of O Sx lx) as (? & ? & ?), (floor_of O Sy yr) as (? & ? & ?).
  assert (first : least (remaining sd fs S run k) (ceil o l)).
  { split; [apply same; split; [easy | lra] | intros z [? []]%same; auto]. }
  assert (last : greatest (remaining sd fs S run k) (floor o r)).
  { split; [apply same; split; [easy | lra] | intros z [? []]%same; auto]. }
  destruct (admissible_exists sd _ _ _ first last) as (c & d & ?); [lra|].
  now exists (Build_iteration (ceil o l) (floor o r) mu c d).
Qed.

(** * Remark 8 *)

(** Where the points of S are mu apart, an iteration on three or more loses mu of the width. *)
Lemma loses_gap {sd S fs mu A i x y} : gap S mu -> subset A S -> legal sd A i -> three_points A ->
  kept sd fs A i x -> kept sd fs A i y -> y - x <= it_b i - it_a i - mu.
Proof.
  intros G sub L three. destruct (legal_probes L) as (Ac & Ad & _).
  pose proof (legal_range L _ Ac). pose proof (legal_range L _ Ad).
  destruct L as ([Aa _] & [Ab _] & G' & _ & _ & _ & many & few & _).
  assert (mu <= it_mu i) by (apply (gap_ge _ G'); intros; apply (gap_le G); auto).
  assert (it_a i < it_c i \/ it_d i < it_b i).
  { destruct (classic (four_points A)) as [?%many | ?%(few three)]; [|destruct sd]; lra. }
  pose proof (gap_le G _ _ (sub _ Aa) (sub _ Ac)). pose proof (gap_le G _ _ (sub _ Ad) (sub _ Ab)).
  unfold kept. destruct (branch_at _ _ _ _); intros [_ ?] [_ ?]; lra.
Qed.

Lemma runs_are_bounded S mu : compact S -> gap S mu -> 0 < mu ->
  exists n, forall sd fs eps run, follows sd S fs run n ->
    exists k, (k < n)%nat /\ stops sd S fs eps run k.
Proof.
  intros (l & r & range)%compact_P1 G positive.
  destruct (long_enough mu (r - l) positive) as [n long].
  exists (1 + n)%nat. intros sd fs eps run F. apply NNPP. intro never.
  assert (narrow : forall k, (k <= n)%nat -> forall x y,
    remaining sd fs S run k x -> remaining sd fs S run k y -> y - x <= r - l - INR k * mu).
  { induction k as [|k IH]; intros ? x y Ax Ay; [apply range in Ax, Ay; simpl; lra|].
    assert (L := F k ltac:(lia)). assert (three : three_points (remaining sd fs S run k)).
    { apply NNPP. intro. apply never. exists k. split; [lia | now right]. }
    pose proof (loses_gap G (remaining_subset _ _ _ _ _) L three Ax Ay).
    destruct L as ([Aa _] & [Ab _] & _). specialize (IH ltac:(lia) _ _ Aa Ab). rewrite S_INR. lra. }
  destruct (F n ltac:(lia)) as ([Aa _] & _). specialize (narrow n (le_n n) _ _ Aa Aa). lra.
Qed.

Lemma stopped_runs_are_exact S fs mu eps lower upper :
  problem S fs -> gap S mu -> 0 < mu -> eps <= mu ->
  ends_with Lower S fs eps lower -> ends_with Upper S fs eps upper ->
  same_set (Eff S fs) (EF S fs lower upper) /\ same_set (WEff S fs) (WEF S fs lower upper).
Proof.
  intros P G positive fine L U. unfold EF, WEF.
  destruct (final_exact P Lower G positive fine L) as [-> ->].
  destruct (final_exact P Upper G positive fine U) as [-> ->].
  split; [apply (efficient_set P) | apply (weakly_efficient_set P)].
Qed.

(** * Remark 10 *)

Lemma stopped_runs_are_close S fs eps lower upper : problem S fs -> 0 < eps ->
  ends_with Lower S fs eps lower -> ends_with Upper S fs eps upper ->
  differ_by_at_most eps (EF S fs lower upper) (Eff S fs) /\
  differ_by_at_most eps (WEF S fs lower upper) (WEff S fs).
Proof.
  intros P positive L U.
  pose proof (final_error P Lower positive L). pose proof (final_error P Upper positive U).
  destruct L as (? & ? & []%estimates_in_set & _ & <-), U as (? & ? & []%estimates_in_set & _ & <-).
  split; [apply (efficient_error P) | apply (weak_error P)]; auto; simpl in *; lra.
Qed.
