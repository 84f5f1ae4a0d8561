(** What one comparison of all objectives shows about a side's landmarks, and Theorem 5. *)

From Coq Require Import Classical Lra.
From UMA Require Import Definitions Unimodal Landmarks.

Lemma Rcompare_spec x y : CompareSpec (x = y) (x < y) (x > y) (Rcompare x y).
Proof. unfold Rcompare. destruct (total_order_T x y) as [[|]|]; now constructor. Qed.

Definition has_sign (s : comparison) (x y : R) :=
  match s with Lt => x < y | Eq => x = y | Gt => x > y end.

Lemma has_sign_spec s x y : same_sign s (Rcompare x y) = true <-> has_sign s x y.
Proof. destruct s, (Rcompare_spec x y); simpl; split; (easy || lra). Qed.

Lemma equal_spec x y : Bool.reflect (x = y) (equal Rcompare x y).
Proof. apply Bool.iff_reflect. symmetry. apply (has_sign_spec Eq). Qed.

Lemma less_spec x y : Bool.reflect (x < y) (less Rcompare x y).
Proof. apply Bool.iff_reflect. symmetry. apply (has_sign_spec Lt). Qed.

Lemma some_sign_spec s (fs : list objective) c d :
  Bool.reflect (exists f, In f fs /\ has_sign s (f c) (f d))
               (existsb (same_sign s) (signs Rcompare (map value fs) c d)).
Proof.
  apply Bool.iff_reflect. unfold signs. rewrite map_map, existsb_exists. split.
  - intros (f & F & ?%has_sign_spec). eexists. split; [apply in_map, F | easy].
  - intros (t & (f & <- & F)%in_map_iff & ?%has_sign_spec). eauto.
Qed.

(** The tests of Steps 7-9 and 17-19. *)
Definition takes sd (keep : branch) fs c d :=
  match sd, keep with
  | Lower, Left => some_less fs c d
  | Lower, Middle => ~ some_less fs c d /\ some_equal fs c d
  | Lower, Right => ~ some_less fs c d /\ ~ some_equal fs c d
  | Upper, Right => some_greater fs c d
  | Upper, Middle => ~ some_greater fs c d /\ some_equal fs c d
  | Upper, Left => ~ some_greater fs c d /\ ~ some_equal fs c d
  end.

Lemma branch_at_spec sd fs c d : takes sd (branch_at sd fs c d) fs c d.
Proof.
  unfold branch_at, follow.
  destruct sd, (some_sign_spec Lt fs c d), (some_sign_spec Eq fs c d), (some_sign_spec Gt fs c d);
    simpl; auto.
Qed.

(** Where a branch confines a pair u <= v. *)
Definition confined (S : set) (keep : branch) (c d u v : R) :=
  match keep with
  | Left => v < d
  | Right => c < u
  | Middle => (u = c /\ v = d /\ neighbours S c d) \/ (c < u /\ v < d)
  end.

Lemma tie_confines {S f u v c d} : lower_unimodal S f u v -> S c -> S d -> c < d ->
  f c = f d -> confined S Middle c d u v.
Proof.
  intros H Sc Sd cd tie. destruct (when_equal H Sc Sd cd tie) as [[<- <-] | ?]; [left | now right].
  repeat split. exact (minimisers_neighbours H).
Qed.

Lemma lower_confined {S fs} keep {c d} : problem S fs -> S c -> S d -> c < d ->
  takes Lower keep fs c d -> confined S keep c d (u_min fs) (v_min fs).
Proof.
  intros P Sc Sd cd. destruct (u_attained P Lower) as (g & G & first). simpl in first.
  pose proof (when_greater (member P G) Sc Sd cd) as g_greater.
  assert (g_sign : ~ some_less fs c d -> g c = g d \/ g c > g d).
  { intro none. destruct (Rtotal_order (g c) (g d)); [destruct none; now exists g | easy]. }
  destruct keep; simpl.
  - intros (f & F & less).
    pose proof (when_less (member P F) Sc Sd cd less). pose proof (landmarks_around F). lra.
  - intros [none (f & F & tie)]. pose proof (landmarks_around F).
    destruct (v_attained P Lower) as (h & Hh & second). simpl in second.
    pose proof (landmarks_around Hh). pose proof (u_le_v (member P Hh)).
    destruct (tie_confines (member P F) Sc Sd cd tie) as [(? & ? & next) | ?].
    + (* c and d are neighbours, so an objective that does not tie has u >= d. *)
      assert (each : forall k, In k fs -> c <= u_of k /\ d <= v_of k).
      { intros k K. pose proof (member P K) as U. pose proof (u_le_v U).
        pose proof (next _ (u_in_set _ _ _ _ U)).
        destruct (Rtotal_order (k c) (k d)) as [? | [same | more]];
          [destruct none; now exists k|..].
        - pose proof (when_equal U Sc Sd cd same). lra.
        - pose proof (when_greater U Sc Sd cd more). lra. }
      pose proof (each g G). pose proof (each h Hh). left. repeat split; [lra | lra | easy].
    + (* The minimisers of f lie between c and d, so c and d are not those of g. *)
      right. split; [|lra]. destruct (g_sign none) as [same | ?]; [|lra].
      destruct (tie_confines (member P G) Sc Sd cd same) as [(_ & _ & next) | ?]; [|lra].
      pose proof (next _ (u_in_set _ _ _ _ (member P F))). pose proof (u_le_v (member P F)). lra.
  - intros [none no_tie]. destruct (g_sign none); [destruct no_tie; now exists g | lra].
Qed.

Definition opposite (keep : branch) :=
  match keep with Left => Right | Middle => Middle | Right => Left end.

Lemma mirror_signs (test : R -> R -> Prop) fs (c d : R) :
  (exists g, In g (map mirror fs) /\ test (g (- d)) (g (- c))) <->
  (exists f, In f fs /\ test (f d) (f c)).
Proof.
  split.
  - intros (g & (f & <- & F)%in_map_iff & H). simpl in H. rewrite !Ropp_involutive in H. eauto.
  - intros (f & F & H). exists (mirror f). simpl. rewrite !Ropp_involutive. auto using in_map.
Qed.

Lemma mirror_takes keep fs c d :
  takes Upper keep fs c d -> takes Lower (opposite keep) (map mirror fs) (- d) (- c).
Proof.
  pose proof (mirror_signs Rlt fs c d) as less. pose proof (mirror_signs eq fs c d) as tie.
  assert (some_equal fs c d <-> exists f, In f fs /\ f d = f c)
    by (split; intros (f & ? & ?); now exists f).
  destruct keep; simpl; unfold some_less, some_equal, some_greater, Rgt in *; tauto.
Qed.

Lemma branch_confines {S fs} sd keep {c d} : problem S fs -> S c -> S d -> c < d ->
  takes sd keep fs c d -> confined S keep c d (landmark_u sd fs) (landmark_v sd fs).
Proof.
  destruct sd; [apply lower_confined|]. intros P Sc Sd cd taken%mirror_takes.
  apply (lower_confined _ (mirror_problem P)) in taken; auto using in_mirror, Ropp_lt_contravar.
  rewrite mirror_u_min, mirror_v_min in taken.
  destruct keep; simpl in *; [lra| |lra].
  destruct taken as [(? & ? & next) | ?]; [left | right; lra].
  repeat split; [lra | lra|]. intros x Sx ?. apply (next (- x)); [now apply in_mirror | lra].
Qed.

Lemma comparison_confines {S fs} sd {c d} : problem S fs -> S c -> S d -> c < d ->
  confined S (branch_at sd fs c d) c d (landmark_u sd fs) (landmark_v sd fs).
Proof. auto using branch_confines, branch_at_spec. Qed.

Lemma gap_le {A mu} : gap A mu -> forall x y, A x -> A y -> x < y -> mu <= y - x.
Proof.
  intros [bound _] x y Ax Ay ?. apply bound. exists x, y. repeat split; auto; by_cases; lra.
Qed.

Lemma gap_ge {A mu} l : gap A mu -> (forall x y, A x -> A y -> x < y -> l <= y - x) -> l <= mu.
Proof.
  intros [_ best] bound. apply best. intros r (x & y & Ax & Ay & ? & ->).
  pose proof (bound x y Ax Ay). pose proof (bound y x Ay Ax). by_cases; lra.
Qed.

(** The part of a set A that Theorem 5 and Steps 7-9 keep. *)
Definition part (A : set) (keep : branch) (a b c d mu : R) :=
  match keep with
  | Left => within A a (d - mu)
  | Middle => within A c d
  | Right => within A (c + mu) b
  end.

Lemma confined_part {S A keep a b c d mu u v} :
  confined S keep c d u v -> gap A mu -> A c -> A d -> A u -> A v -> a <= u <= v -> v <= b ->
  part A keep a b c d mu u /\ part A keep a b c d mu v.
Proof.
  intros H G Ac Ad Au Av ? ?. pose proof (gap_le G v d Av Ad). pose proof (gap_le G c u Ac Au).
  destruct keep; simpl in *; repeat split; auto; try lra; destruct H as [(? & ? & _) | ?]; lra.
Qed.

Lemma comparison_part sd keep S fs a b c d theta : compared sd S fs a b c d theta ->
  takes sd keep fs c d -> both_in (part S keep a b c d theta) sd fs.
Proof.
  intros (P & Sc & Sd & ? & G & ?) taken. apply (branch_confines sd keep P Sc Sd) in taken; [|lra].
  pose proof (landmarks_ordered P sd).
  pose proof (landmark_u_in_set P sd). pose proof (landmark_v_in_set P sd).
  destruct (confined_part (a := a) (b := b) taken G) as [U V]; try (repeat split; auto; lra).
  destruct keep; split; split; (assumption || apply U || apply V).
Qed.
