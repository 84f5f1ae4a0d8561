(** The queries of a set: what follows from their meaning, and that every compact set has them. *)

From Coq Require Import Classical Lra.
From UMA Require Import Definitions Landmarks.

Section Answers.
  Context {S : set} {o : queries R} (O : answers S o).

  Lemma in_range {x} : S x -> minimum o <= x <= maximum o.
  Proof. split; now apply O. Qed.

  Lemma floor_of {a p} : S a -> a <= p ->
    S (floor o p) /\ a <= floor o p <= p /\ forall x, S x -> x <= p -> x <= floor o p.
  Proof.
    intros Sa ?. pose proof (in_range Sa).
    destruct (floor_spec _ _ O p) as [[? ?] ?]; [lra | auto 6].
  Qed.

  Lemma ceil_of {b q} : S b -> q <= b ->
    S (ceil o q) /\ q <= ceil o q <= b /\ forall x, S x -> q <= x -> ceil o q <= x.
  Proof.
    intros Sb ?. pose proof (in_range Sb).
    destruct (ceil_spec _ _ O q) as [[? ?] ?]; [lra | auto 6].
  Qed.

  Lemma below_ge {x d} : S x -> x < d -> x <= below o d.
  Proof. intros Sx ?. pose proof (in_range Sx). apply (below_spec _ _ O); [lra | easy]. Qed.

  Lemma above_le {c x} : S x -> c < x -> above o c <= x.
  Proof. intros Sx ?. pose proof (in_range Sx). apply (above_spec _ _ O); [lra | easy]. Qed.

  Lemma below_le {c d} q : S c -> c < d -> (forall x, S x -> x < d -> x <= q) -> below o d <= q.
  Proof.
    intros Sc ? ?. pose proof (in_range Sc). apply (below_spec _ _ O); [lra|]. intros x []. auto.
  Qed.

  Lemma above_ge {c d} p : S d -> c < d -> (forall x, S x -> c < x -> p <= x) -> p <= above o c.
  Proof.
    intros Sd ? ?. pose proof (in_range Sd). apply (above_spec _ _ O); [lra|]. intros x []. auto.
  Qed.

  Lemma below_in_set {c d} : S c -> c < d -> S (below o d) /\ c <= below o d <= d.
  Proof.
    intros Sc cd. destruct (floor_of Sc (below_ge Sc cd)) as (? & ? & best).
    assert (below o d <= floor o (below o d)) by (apply (below_le _ Sc cd); auto using below_ge).
    assert (below o d <= d) by (apply (below_le _ Sc cd); intros; lra).
    split; [|lra]. now replace (below o d) with (floor o (below o d)) by lra.
  Qed.

  Lemma above_in_set {c d} : S d -> c < d -> S (above o c) /\ c <= above o c <= d.
  Proof.
    intros Sd cd. destruct (ceil_of Sd (above_le Sd cd)) as (? & ? & best).
    assert (ceil o (above o c) <= above o c) by (apply (above_ge _ Sd cd); auto using above_le).
    assert (c <= above o c) by (apply (above_ge _ Sd cd); intros; lra).
    split; [|lra]. now replace (above o c) with (ceil o (above o c)) by lra.
  Qed.

  Lemma neighbours_iff {c d} : S d -> c < d -> (above o c = d <-> neighbours S c d).
  Proof.
    intros Sd cd. split.
    - intros <- x Sx [cx ?]. pose proof (above_le Sx cx). lra.
    - intro next. apply Rle_antisym; [now apply above_le|].
      apply (above_ge _ Sd cd). intros x Sx ?. specialize (next x Sx). lra.
  Qed.
End Answers.

Lemma own_targets {S o x} : answers S o -> S x -> floor o x = x /\ ceil o x = x.
Proof.
  intros O Sx. destruct (floor_of O Sx (Rle_refl x)) as (_ & ? & _).
  destruct (ceil_of O Sx (Rle_refl x)) as (_ & ? & _). lra.
Qed.

Lemma query_facts S o x y : answers S o ->
  (minimum o < x -> S (below o x)) /\ (x < maximum o -> S (above o x)) /\
  (minimum o <= x -> S x <-> floor o x = x) /\ (x <= maximum o -> S x <-> ceil o x = x) /\
  (S y -> x < y -> above o x = y <-> neighbours S x y).
Proof.
  intro O. pose proof (proj1 (minimum_spec _ _ O)) as Sa.
  pose proof (proj1 (maximum_spec _ _ O)) as Sb.
  split; [apply (below_in_set O Sa)|]. split; [apply (above_in_set O Sb)|].
  split; [|split; [|apply (neighbours_iff O)]].
  - intros (? & ? & best)%(floor_of O Sa). split; [intros ?%best; lra | now intros <-].
  - intros (? & ? & best)%(ceil_of O Sb). split; [intros ?%best; lra | now intros <-].
Qed.

(** * Compact sets *)

Lemma closed_has_limit (S : set) m : closed_set S ->
  (forall e, 0 < e -> exists x, S x /\ m - e < x < m + e) -> S m.
Proof.
  intros closed near. apply NNPP. intro outside. destruct (closed m outside) as [e ball].
  destruct (near e (cond_pos e)) as (x & Sx & ?). apply (ball x); [|easy]. unfold disc.
  by_cases; lra.
Qed.

Lemma lub_near {A m} e : is_lub A m -> 0 < e -> exists x, A x /\ m - e < x <= m.
Proof.
  intros [bound best] ?. apply NNPP. intro none. enough (m <= m - e) by lra.
  apply best. intros x Ax. apply Rnot_lt_le. intro. apply none. exists x. auto.
Qed.

(** The supremum of the points of a closed set that pass a test, where there are any. *)
Lemma closed_supremum (S test : set) : closed_set S -> bound S ->
  { m | (exists x, S x /\ test x) -> is_lub (fun x => S x /\ test x) m /\ S m }.
Proof.
  intros closed bounded. set (A x := S x /\ test x).
  (* With 0 thrown in where A is empty, the supremum always exists and no choice is needed. *)
  destruct (completeness (fun x => A x \/ (x = 0 /\ ~ exists y, A y))) as [m [above best]].
  - destruct bounded as [b B]. exists (Rmax b 0). intros x [[Sx%B _] | [-> _]]; by_cases; lra.
  - destruct (classic (exists y, A y)) as [[y ?] | ?]; eauto.
  - exists m. intro some. assert (lub : is_lub A m).
    { split; [intros x ?; auto|]. intros b B. apply best. intros x [? | [_ []]]; auto. }
    split; [easy|]. apply closed_has_limit; [easy|]. intros e positive.
    destruct (lub_near e lub positive) as (x & [? _] & ?). exists x. split; [easy | lra].
Qed.

(** [maximum], [floor] and [below]. The other three are these of the mirror image. *)
Lemma upward_queries (S : set) : closed_set S -> bound S -> (exists x, S x) ->
  exists top floor below, greatest S top /\
    (forall x p, S x -> x <= p -> greatest (fun y => S y /\ y <= p) (floor p)) /\
    (forall x d, S x -> x < d -> is_lub (fun y => S y /\ y < d) (below d)).
Proof.
  intros closed bounded [x Sx]. pose (sup test := closed_supremum S test closed bounded).
  exists (proj1_sig (sup (fun _ => True))), (fun p => proj1_sig (sup (fun y => y <= p))),
    (fun d => proj1_sig (sup (fun y => y < d))).
  split; [|split; intros y z Sy ?];
    destruct (sup _) as [m spec]; simpl; destruct spec as [[above best] Sm]; eauto;
    repeat split; auto.
  apply best. now intros ? [].
Qed.

Lemma mirror_closed S : closed_set S -> closed_set (mirror_set S).
Proof.
  intros closed x outside. destruct (closed (- x) outside) as [e ball]. exists e.
  intros y near. apply ball. unfold disc in *. by_cases; lra.
Qed.

Lemma compact_answers (S : set) : compact S -> (exists x, S x) -> exists o, answers S o.
Proof.
  intros K [x Sx]. destruct (compact_P1 S K) as (l & r & range).
  pose proof (compact_P2 S K) as closed.
  destruct (upward_queries S) as (top & fl & bl & Top & Floor & Below); eauto.
  { exists r. intros y ?. now apply range. }
  destruct (upward_queries (mirror_set S)) as (top' & fl' & bl' & Top' & Floor' & Below');
    eauto using mirror_closed, in_mirror.
  { exists (- l). intros y Sy%range. lra. }
  pose proof (in_mirror S _ (proj1 Top)) as mirrored_top.
  exists (Build_queries R (- top') top fl (fun q => - fl' (- q)) bl (fun c => - bl' (- c))).
  split; simpl; [|easy|..].
  - split; [apply Top'|]. intros y Sy%in_mirror%(proj2 Top'). lra.
  - intro p. apply Floor, Top'.
  - intros q ?. destruct (Floor' _ (- q) mirrored_top) as [[? ?] best]; [lra|].
    split; [split; [easy | lra]|]. intros y [Sy%in_mirror ?].
    enough (- y <= fl' (- q)) by lra. apply best. split; [easy | lra].
  - intro d. apply Below, Top'.
  - intros c ?. destruct (Below' _ (- c) mirrored_top) as [bound best]; [lra|]. split.
    + intros y [Sy%in_mirror ?]. enough (- y <= bl' (- c)) by lra. apply bound. split; [easy | lra].
    + intros b B. enough (bl' (- c) <= - b) by lra. apply best. intros y [Sy ?].
      enough (b <= - y) by lra. apply B. split; [easy | lra].
Qed.

Lemma compact_union (A B : set) : compact A -> compact B -> compact (fun x => A x \/ B x).
Proof.
  intros KA KB. apply compact_P5.
  - apply (open_set_P6 (intersection_domain (complementary A) (complementary B))).
    + apply open_set_P3; now apply compact_P2.
    + unfold eq_Dom, included, intersection_domain, complementary. split; intro; tauto.
  - destruct (compact_P1 A KA) as (a & b & HA), (compact_P1 B KB) as (c & d & HB).
    exists (Rmin a c), (Rmax b d). intros x [?%HA | ?%HB]; by_cases; lra.
Qed.
