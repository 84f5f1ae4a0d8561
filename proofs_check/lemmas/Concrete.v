(** Tools for concrete problems. *)

From Coq Require Import Lra.
From UMA Require Import Definitions Unimodal Landmarks Comparison.

Lemma compact_point a : compact (fun x => x = a).
Proof. apply (compact_eqDom _ _ (compact_P3 a a)). split; intros x ?; lra. Qed.

Lemma identity_unimodal (S : set) : least S 0 -> unimodal S identity.
Proof.
  intros [? bound]. apply lower_unimodal_intro; simpl; auto; intros x; try intros y ?%bound; intros;
    lra.
Qed.

Lemma distance_unimodal (S : set) m : S m -> unimodal S (distance_to m).
Proof. intro. apply lower_unimodal_intro; simpl; auto; intro; intros; by_cases; lra. Qed.

Lemma single_branch sd (f : objective) c d :
  branch_at sd [f] c d = match Rcompare (f c) (f d) with Lt => Left | Eq => Middle | Gt =>
    Right end.
Proof. unfold branch_at. simpl. now destruct sd, (Rcompare _ _). Qed.

Lemma identity_branch sd c d : c < d -> branch_at sd [identity] c d = Left.
Proof. intro. rewrite single_branch. simpl. destruct (Rcompare_spec c d); (easy || lra). Qed.

Lemma gap_intro (A : set) x y mu : mu = y - x -> A x -> A y -> x < y ->
  (forall p q, A p -> A q -> p < q -> mu <= q - p) -> gap A mu.
Proof.
  intros -> Ax Ay ? bound. split.
  - intros r (p & q & Ap & Aq & ? & ->).
    pose proof (bound p q Ap Aq). pose proof (bound q p Aq Ap). by_cases; lra.
  - intros l lower. apply lower. exists x, y. repeat split; auto; by_cases; lra.
Qed.

Lemma gap_unique {A mu nu} : gap A mu -> gap A nu -> mu = nu.
Proof. intros [? best] [? best']. apply Rle_antisym; auto. Qed.

Section WithInterval.
  Context (A : set) (l r : R) (wide : l < r) (part : subset (interval l r) A).

  Lemma interval_points : three_points A /\ four_points A.
  Proof.
    split; [exists l, ((l + r) / 2), r | exists l, ((2 * l + r) / 3), ((l + 2 * r) / 3), r];
      repeat split; try apply part; unfold interval; lra.
  Qed.

  Lemma interval_gap : gap A 0.
  Proof.
    split; [intros e (x & y & _ & _ & _ & ->); apply Rabs_pos|].
    intros e lower. apply Rnot_lt_le. intro. set (h := Rmin (e / 2) (r - l)).
    assert (0 < h <= r - l /\ h < e) by (unfold h; by_cases; lra). enough (e <= h) by lra.
    apply lower. exists l, (l + h). repeat split; try apply part; unfold interval; by_cases; lra.
  Qed.

  (** A set with an interval in it allows exactly the interior probes. *)
  Lemma interval_legal sd a b i : least A a -> greatest A b ->
    legal sd A i <-> it_a i = a /\ it_b i = b /\ it_mu i = 0 /\
                     A (it_c i) /\ A (it_d i) /\ a < it_c i < it_d i /\ it_d i < b.
  Proof.
    intros first last. destruct interval_points as [three four]. split.
    - intros (first' & last' & G & ? & ? & ? & many & _). destruct (many four).
      assert (it_a i = a) as <- by (apply Rle_antisym; [apply first', first | apply first, first']).
      assert (it_b i = b) as <- by (apply Rle_antisym; [apply last, last' | apply last', last]).
      now pose proof (gap_unique G interval_gap).
    - unfold legal, admissible. intros (-> & -> & -> & ?). pose proof interval_gap. tauto.
  Qed.
End WithInterval.
