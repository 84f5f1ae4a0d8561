(** From the last brackets to the enclosures, the inner and outer sets, and the estimates. *)

From Coq Require Import Lia Lra.
From UMA Require Import Definitions Landmarks Pareto Queries Repaired.

Section Problem.
  Context {S : set} {fs : list objective} (P : problem S fs).

  Lemma enclosures_hold {sd eps s} : is_final S fs sd eps s ->
    (contains (enclosure_of guess_u s) (landmark_u sd fs) /\
      is_narrow eps (enclosure_of guess_u s)) /\
    (contains (enclosure_of guess_v s) (landmark_v sd fs) /\
      is_narrow eps (enclosure_of guess_v s)).
  Proof.
    intros [[_ _ ? _ right _] D]. pose proof (landmarks_ordered P sd).
    unfold contains, is_narrow, enclosure_of. destruct (done_spec eps s) as [ended|]; [|easy].
    destruct (is_exact s); simpl; [specialize (right eq_refl); lra|].
    destruct ended; [easy | unfold width in *; lra].
  Qed.

  Lemma bounds_hold eps u v u' v' :
    contains u (u_min fs) /\ is_narrow eps u -> contains v (v_min fs) /\ is_narrow eps v ->
    contains u' (u_max fs) /\ is_narrow eps u' -> contains v' (v_max fs) /\ is_narrow eps v' ->
    is_true_of S fs eps (answer_from S u v u' v').
  Proof.
    intros U V U' V'. split; try assumption; unfold subset; simpl;
      destruct U as [[] _], V as [[] _], U' as [[] _], V' as [[] _];
      [setoid_rewrite (efficient_set P _) | setoid_rewrite (weakly_efficient_set P _)];
      split; intros x [Sx ?]; (split; [easy|]); by_cases; lra.
  Qed.

  Lemma answer_holds eps lower upper :
    is_final S fs Lower eps lower -> is_final S fs Upper eps upper ->
    is_true_of S fs eps (answer_of S lower upper).
  Proof. intros []%enclosures_hold []%enclosures_hold. now apply bounds_hold. Qed.

  Lemma guesses_near {sd eps s} : 0 <= eps -> is_final S fs sd eps s ->
    Rabs (guess_u s - landmark_u sd fs) <= eps / 2 /\
      Rabs (guess_v s - landmark_v sd fs) <= eps / 2.
  Proof.
    intros ? [[_ _ ? ? right _] D]. pose proof (landmarks_ordered P sd).
    destruct (done_spec eps s) as [[?%right | ?]|]; [..|easy]; unfold width in *; by_cases; lra.
  Qed.

  Lemma estimates_hold eps lower upper : 0 <= eps ->
    is_final S fs Lower eps lower -> is_final S fs Upper eps upper ->
    let EF := efficient_estimate S lower upper in let WEF := weak_estimate S lower upper in
    (exists x, EF x) /\ subset EF WEF /\
    differ_by_at_most eps EF (Eff S fs) /\ differ_by_at_most eps WEF (WEff S fs).
  Proof.
    intros positive L U. destruct (guesses_near positive L) as [u v], (guesses_near positive U)
      as [u' v'].
    destruct L as [[_ [] _ ? _ _] _], U as [[_ [] _ ? _ _] _], (sides_ordered P). simpl in *.
    split; [eexists; now apply between_inhabited|]. split; [|split].
    - clear u v u' v'. intros x [? ?]. split; [easy | by_cases; lra].
    - apply (efficient_error P); auto. lra.
    - apply (weak_error P); [now apply Rmin_case | now apply Rmax_case|].
      replace eps with (eps / 2 + eps / 2) by lra.
      apply Rplus_le_compat; [clear v v' | clear u u']; apply Rabs_le; by_cases; lra.
  Qed.

  Lemma algorithm_is_correct o t r eps : answers S o -> 0 < t -> keeps_margin t r -> 0 < eps ->
    exists n, let lower := search o fs Lower r eps n in let upper := search o fs Upper r eps n in
      done eps lower = true /\ done eps upper = true /\
        is_true_of S fs eps (answer_of S lower upper).
  Proof.
    intros O positive margin ?. pose proof (Rlt_le _ _ positive) as T.
    destruct (search_stops O P Lower T margin eps) as [n L], (search_stops O P Upper T margin eps)
      as [k U]; auto.
    rewrite <- (proj2 (search_nested O P Lower T margin eps n (n + k) ltac:(lia)) L) in L.
    rewrite <- (proj2 (search_nested O P Upper T margin eps k (n + k) ltac:(lia)) U) in U.
    exists (n + k)%nat. do 2 (split; [easy|]).
    apply answer_holds; (split; [apply (search_invariant O P _ T margin) | easy]).
  Qed.
End Problem.

Lemma ends_are_enclosed S eps v u x y : contains v x /\ is_narrow eps v ->
  contains u y /\ is_narrow eps u ->
  Forall (fun pick => let e := {| lo := pick (lo v) (lo u); hi := pick (hi v) (hi u) |} in
            contains e (pick x y) /\ is_narrow eps e) [Rmin; Rmax] /\
  (lo v = hi v -> lo u = hi u ->
   efficient_inner S v u = efficient_outer S v u /\ weak_inner S v u = weak_outer S v u).
Proof.
  unfold contains, is_narrow. intros V U. split.
  - repeat (apply Forall_cons || apply Forall_nil); simpl; by_cases; lra.
  - unfold efficient_inner, efficient_outer, weak_inner, weak_outer. now intros -> ->.
Qed.
