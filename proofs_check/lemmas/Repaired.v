(** The repaired algorithm: its invariant and its progress. *)

From Coq Require Import Lia Lra.
From UMA Require Import Definitions Landmarks Comparison Queries.

Lemma done_spec eps s : Bool.reflect (is_exact s = true \/ width s < eps / 2) (done eps s).
Proof.
  apply Bool.iff_reflect. unfold done, finished, less. now rewrite Bool.orb_true_iff, has_sign_spec.
Qed.

Lemma spanning_encloses (S : set) u v a b u' v' :
  S a -> S b -> S u' -> S v' -> a <= u <= v /\ v <= b -> a <= u' <= v' /\ v' <= b ->
  encloses S u v (spanning Rcompare a b u' v').
Proof. intros. split; simpl; auto; try lra; destruct (equal_spec a b); intro; (easy || lra). Qed.

Lemma central_inside {t s p q} : 0 <= t -> low s <= high s -> central t s p q ->
  low s <= p < q /\ q <= high s.
Proof. unfold central, width. intros. nra. Qed.

Lemma margin_below_one {t r} : keeps_margin t r -> t < 1.
Proof.
  intro margin. specialize (margin O (Build_bracket R 0 1 0 0 false) Rlt_0_1).
  unfold central, width in margin. simpl in margin. lra.
Qed.

Section Search.
  Context {S : set} {o : queries R} (O : answers S o).

  Lemma probes_bound a b p q : S a -> S b -> a <= p < q /\ q <= b ->
    let c := floor o p in let d := ceil o q in
    S c /\ S d /\ a <= c < d /\ d <= b /\ below o d <= q /\ p <= above o c.
  Proof.
    intros Sa Sb ? c d.
    destruct (floor_of (p := p) O Sa) as (Sc & ? & left); [lra|].
    destruct (ceil_of (q := q) O Sb) as (Sd & ? & right); [lra|].
    fold c d in Sc, Sd, left, right. assert (cd : c < d) by (unfold c, d; lra).
    repeat split; try easy.
    - apply (below_le O _ Sc cd). intros x Sx ?. specialize (right x Sx). lra.
    - apply (above_ge O _ Sd cd). intros x Sx ?. specialize (left x Sx). lra.
  Qed.

  (** Whatever the objectives answer, the bracket is cut at a target, and a probe is dropped. *)
  Lemma step_cuts fs sd s p q : S (low s) -> S (high s) -> low s <= p < q /\ q <= high s ->
    let s' := repaired_step o fs sd s p q in
    low s <= low s' /\ high s' <= high s /\
    (is_exact s' = true \/
     (exists d, S d /\ low s < d <= high s /\ high s' = below o d /\ high s' <= q) \/
     (exists c, S c /\ low s <= c < high s /\ low s' = above o c /\ p <= low s')).
  Proof.
    intros Sa Sb inside. unfold repaired_step, step.
    destruct (probes_bound _ _ _ _ Sa Sb inside) as (Sc & Sd & ?).
    set (c := floor o p) in *. set (d := ceil o q) in *.
    destruct (follow _ _); simpl; [|destruct (equal _ _ d); simpl|]; repeat split; try lra; auto;
      right; [left; exists d | left; exists d | right; exists c]; repeat split; auto; lra.
  Qed.

  Lemma step_shrinks fs sd s p q t : S (low s) -> S (high s) -> low s <= high s ->
    0 <= t -> central t s p q ->
    let s' := repaired_step o fs sd s p q in is_exact s' = true \/ width s' <= (1 - t) * width s.
  Proof.
    intros Sa Sb ordered positive C. pose proof (central_inside positive ordered C) as inside.
    destruct (step_cuts fs sd s p q Sa Sb inside) as (? & ? & [? | [(? & _ & ?) | (? & _ & ?)]]);
      [now left | right..]; unfold central, width in *; lra.
  Qed.

  Context {fs : list objective} (P : problem S fs) (sd : side).

  Let invariant := encloses S (landmark_u sd fs) (landmark_v sd fs).

  Lemma start_invariant : invariant (start Rcompare o).
  Proof.
    pose proof (in_range O (landmark_u_in_set P sd)).
    pose proof (in_range O (landmark_v_in_set P sd)).
    pose proof (landmarks_ordered P sd). apply spanning_encloses; try apply O; lra.
  Qed.

  Lemma step_invariant s p q : invariant s -> low s <= p < q /\ q <= high s ->
    invariant (repaired_step o fs sd s p q).
  Proof.
    intros [[Sa Sb] _ ? _ _ _] ?. unfold repaired_step, step.
    destruct (floor_of (p := p) O Sa) as (Sc & ? & _); [lra|].
    destruct (ceil_of (q := q) O Sb) as (Sd & ? & _); [lra|].
    set (c := floor o p) in *. set (d := ceil o q) in *. assert (cd : c < d) by lra.
    destruct (below_in_set O Sc cd), (above_in_set O Sd cd).
    pose proof (landmarks_ordered P sd).
    pose proof (above_le (c := c) O (landmark_u_in_set P sd)).
    pose proof (below_ge (d := d) O (landmark_v_in_set P sd)).
    pose proof (comparison_confines sd P Sc Sd cd) as known. unfold branch_at in known.
    destruct (follow _ _); simpl in *;
      [apply spanning_encloses; auto; lra| |apply spanning_encloses; auto; lra].
    destruct (equal_spec (above o c) d) as [next | apart], known as [(? & ? & next') | ?].
    - split; simpl; auto; (easy || lra).
    - lra.
    - now apply (neighbours_iff O Sd cd) in next'.
    - apply spanning_encloses; auto; lra.
  Qed.

  Section Rule.
    Context {t : R} {r : rule} (nonnegative : 0 <= t) (margin : keeps_margin t r) (eps : R).

    Notation after := (search o fs sd r eps).

    Lemma targets_inside k s : invariant s -> is_exact s <> true ->
      low s <= fst (r k s) < snd (r k s) /\ snd (r k s) <= high s.
    Proof.
      intros I wide%Bool.not_true_is_false%I. apply (central_inside nonnegative); [lra | auto].
    Qed.

    Lemma search_invariant n : invariant (after n).
    Proof.
      induction n as [|n IH]; [apply start_invariant|]. simpl.
      destruct (done_spec eps (after n)); [easy|]. apply step_invariant, targets_inside; auto.
    Qed.

    Lemma search_shrinks n :
      done eps (after n) = true \/ width (after n) <= (1 - t) ^ n * (maximum o - minimum o).
    Proof.
      pose proof (margin_below_one margin).
      induction n as [|n IH]; [right; unfold width; simpl; lra|]. simpl.
      destruct (done eps (after n)) eqn:going; [now left|]. destruct IH as [|IH]; [easy|].
      apply Bool.orb_false_elim in going as [inexact _].
      destruct (search_invariant n) as [[Sa Sb] _ _ _ _ wide]. specialize (wide inexact).
      destruct (step_shrinks fs sd _ _ _ t Sa Sb (Rlt_le _ _ wide) nonnegative (margin n _ wide))
        as [E | ?].
      - left. unfold done, finished. now rewrite E.
      - right. nra.
    Qed.

    Lemma search_ends_within n : (1 - t) ^ n * (maximum o - minimum o) < eps / 2 ->
      done eps (after n) = true.
    Proof.
      intro. destruct (search_shrinks n); [easy|].
      destruct (done_spec eps (after n)) as [|[]]; [easy | right; lra].
    Qed.

    Lemma search_nested n k : (n <= k)%nat ->
      lies_in (after k) (after n) /\ (done eps (after n) = true -> after k = after n).
    Proof.
      unfold lies_in. induction 1 as [|k _ [? stays]]; [split; [lra | easy]|]. simpl.
      destruct (done_spec eps (after k)) as [|going]; [easy|]. pose proof (search_invariant k) as I.
      destruct (ends_in_set _ _ _ _ I) as [Sa Sb].
      destruct (step_cuts fs sd _ _ _ Sa Sb (targets_inside k _ I ltac:(tauto))) as (? & ? & _).
      split; [lra|]. intro D. rewrite (stays D) in going. now destruct (done_spec eps (after n)).
    Qed.

    (** It is enough that, again and again, the targets keep the margin m or the width falls. *)
    Lemma search_terminates m : 0 < m < 1 -> 0 < eps ->
      (forall n, exists k, (n <= k)%nat /\ (done eps (after k) = false ->
         central m (after k) (fst (r k (after k))) (snd (r k (after k))) \/
         width (after k) <= (1 - m) * width (after n))) ->
      exists n, done eps (after n) = true.
    Proof.
      intros ? ? often. set (w := maximum o - minimum o).
      assert (0 <= w) by (pose proof (in_range O (landmark_u_in_set P sd)); unfold w; lra).
      assert (narrow : forall j, exists n, done eps (after n) = true \/
        width (after n) <= (1 - m) ^ j * w).
      { induction j as [|j [n [? | ?]]];
        [exists 0%nat; right; unfold width, w; simpl; lra | eauto|].
        destruct (often n) as (k & [[? ?] _]%search_nested & C).
        destruct (done eps (after k)) eqn:going; [eauto|].
        destruct (C eq_refl) as [C' | ?]; [|exists k; right; simpl; nra].
        exists (1 + k)%nat. simpl. rewrite going.
        destruct (search_invariant k) as [[Sa Sb] _ _ ? _ _].
        destruct (step_shrinks fs sd _ _ _ m Sa Sb ltac:(lra) ltac:(lra) C') as [E | ?].
        - left. unfold done, finished. now rewrite E.
        - right. unfold width in *. nra. }
      destruct (pow_lt_1_zero (1 - m)) with (y := eps / 2 / (w + 1)) as [j tiny].
      { by_cases; lra. } { apply Rdiv_lt_0_compat; lra. }
      destruct (narrow j) as [n [? | ?]]; exists n; [easy|].
      specialize (tiny j (le_n j)). assert (0 <= (1 - m) ^ j) by (apply pow_le; lra).
      rewrite Rabs_pos_eq in tiny by easy.
      assert (eps / 2 / (w + 1) * (w + 1) = eps / 2) by (field; lra).
      destruct (done_spec eps (after n)) as [|[]]; [easy|]. right. nra.
    Qed.

    Lemma search_stops : 0 < t -> 0 < eps -> exists n, done eps (after n) = true.
    Proof.
      intros. pose proof (margin_below_one margin). apply (search_terminates t); auto.
      intro n. exists n. split; [easy|]. intros [inexact _]%Bool.orb_false_elim.
      left. now apply margin, search_invariant.
    Qed.

    (** * Finite sets *)

    Context (points : list R) (listed : lists points S).

    (** Among finitely many points, none crowd up to d or down to c. *)
    Lemma clearance (distance : R -> R) :
      exists e, 0 < e /\ forall x, S x -> 0 < distance x -> e <= distance x.
    Proof.
      enough (exists e, 0 < e /\ forall x, In x points -> 0 < distance x -> e <= distance x)
        as (e & ? & far) by (exists e; split; [easy | intros x ?%listed; auto]).
      clear listed. induction points as [|y ys (e & ? & far)]; [exists 1; split; [lra | easy]|].
      destruct (Rlt_le_dec 0 (distance y)); [exists (Rmin e (distance y)) | exists e];
        (split; [|intros x [<- | later]; [|specialize (far x later)]]); by_cases; lra.
    Qed.

    Lemma below_lt {c d} : S c -> c < d -> below o d < d.
    Proof.
      intros Sc cd. destruct (clearance (fun x => d - x)) as (e & ? & far).
      enough (below o d <= d - e) by lra.
      apply (below_le O _ Sc cd). intros x Sx ?. specialize (far x Sx). lra.
    Qed.

    Lemma above_gt {c d} : S d -> c < d -> c < above o c.
    Proof.
      intros Sd cd. destruct (clearance (fun x => x - c)) as (e & ? & far).
      enough (c + e <= above o c) by lra.
      apply (above_ge O _ Sd cd). intros x Sx ?. specialize (far x Sx). lra.
    Qed.

    (** Each step drops a point, so after n steps all that remain fit in a list shorter by n. *)
    Lemma search_counts_down n : done eps (after n) = true \/
      exists rest, (length rest + n <= length points)%nat /\
        forall x, within S (low (after n)) (high (after n)) x -> In x rest.
    Proof.
      induction n as [|n IH].
      { right. exists points. split; [lia|]. intros x [? _]. now apply listed. }
      simpl. destruct (done eps (after n)) eqn:going; [now left|].
      destruct IH as [|(rest & short & covers)]; [easy|].
      apply Bool.orb_false_elim in going as [inexact _].
      pose proof (search_invariant n) as I. destruct (ends_in_set _ _ _ _ I) as [Sa Sb].
      assert (inside := targets_inside n _ I ltac:(congruence)).
      destruct (step_cuts fs sd _ _ _ Sa Sb inside) as (? & ? & [E | cut]).
      { left. unfold done, finished. now rewrite E. }
      set (next := repaired_step _ _ _ _ _ _) in *.
      assert (exists y, In y rest /\ ~ low next <= y <= high next) as (y & had & dropped).
      { destruct cut as [(d & Sd & [ad ?] & ?) | (c & Sc & [? cb] & ?)];
          [exists d; pose proof (below_lt Sa ad) | exists c; pose proof (above_gt Sb cb)];
          (split; [apply covers; split; [easy|]|]; lra). }
      right. exists (remove Req_EM_T y rest). split.
      - pose proof (remove_length_lt Req_EM_T rest y had). lia.
      - intros x [Sx ?]. apply in_in_remove; [lra|]. apply covers. split; [easy | lra].
    Qed.

    Lemma search_ends_on_finite : done eps (after (length points - 1)) = true.
    Proof.
      destruct (search_counts_down (length points - 1)) as [|(rest & short & covers)]; [easy|].
      destruct (search_invariant (length points - 1)) as [[Sa Sb] _ _ _ _ wide].
      unfold done, finished. destruct (is_exact _); [easy|]. specialize (wide eq_refl).
      pose proof (covers _ (conj Sa (conj (Rle_refl _) (Rlt_le _ _ wide)))) as has_a.
      pose proof (covers _ (conj Sb (conj (Rlt_le _ _ wide) (Rle_refl _)))) as has_b.
      destruct rest as [|x [|y rest]]; simpl in has_a, has_b, short; [easy | lra | lia].
    Qed.
  End Rule.

  Lemma exact_on_finite r points eps : keeps_margin 0 r -> lists points S ->
    eps = 0 \/ (exists mu, gap S mu /\ eps <= 2 * mu) ->
    let s := search o fs sd r eps (length points - 1) in
    is_exact s = true /\ guess_u s = landmark_u sd fs /\ guess_v s = landmark_v sd fs.
  Proof.
    intros margin listed fine s.
    pose proof (search_ends_on_finite (Rle_refl 0) margin eps points listed : done eps s = true)
      as D.
    destruct (search_invariant (Rle_refl 0) margin eps (length points - 1) : invariant s)
      as [[Sa Sb] _ _ _ right wide].
    destruct (done_spec eps s) as [ended|]; [|easy]. destruct (is_exact s); [tauto|].
    specialize (wide eq_refl). destruct ended; [easy|]. unfold width in *.
    destruct fine as [? | (mu & G & ?)]; [|pose proof (gap_le G _ _ Sa Sb wide)]; lra.
  Qed.
End Search.
