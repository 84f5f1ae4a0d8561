(** The four landmarks, and the reflection x -> -x that exchanges the lower two with the upper. *)

From Coq Require Import Lra.
From UMA Require Import Definitions Unimodal.

(** Split every [Rmin], [Rmax] and [Rabs] into its two cases. *)
Ltac by_cases :=
  unfold Rmin, Rmax, Rabs in *;
  repeat match goal with
  | |- context [Rle_dec ?x ?y] => destruct (Rle_dec x y)
  | H : context [Rle_dec ?x ?y] |- _ => destruct (Rle_dec x y)
  | |- context [Rcase_abs ?x] => destruct (Rcase_abs x)
  | H : context [Rcase_abs ?x] |- _ => destruct (Rcase_abs x)
  end.

Section Extremes.
  Context {A : Type} (g : A -> R).

  Lemma min_of_le xs x : In x xs -> min_of (map g xs) <= g x.
  Proof.
    unfold min_of. generalize (hd 0 (map g xs)). intro first.
    induction xs as [|y xs IH]; simpl; [easy|].
    intros [-> | later]; [apply Rmin_l | exact (Rle_trans _ _ _ (Rmin_r _ _) (IH later))].
  Qed.

  Lemma min_of_attained xs : xs <> [] -> exists x, In x xs /\ min_of (map g xs) = g x.
  Proof.
    destruct xs as [|first xs]; [easy|]. intros _.
    enough (forall ys, incl ys (first :: xs) ->
      exists x, In x (first :: xs) /\ fold_right Rmin (g first) (map g ys) = g x) as found
      by exact (found _ (incl_refl _)).
    induction ys as [|y ys IH]; intro part; cbn [map fold_right].
    - exists first. simpl. auto.
    - apply incl_cons_inv in part as [? ?]. apply Rmin_case; eauto.
  Qed.
End Extremes.

Lemma max_of_opp {A} (g : A -> R) xs : max_of (map g xs) = - min_of (map (fun x => - g x) xs).
Proof.
  unfold max_of, min_of.
  replace (hd 0 (map g xs)) with (- hd 0 (map (fun x => - g x) xs)) by (destruct xs; simpl; lra).
  generalize (hd 0 (map (fun x => - g x) xs)). intro first.
  induction xs as [|x xs IH]; simpl; [easy|]. rewrite IH. by_cases; lra.
Qed.

Lemma max_of_ge {A} (g : A -> R) xs x : In x xs -> g x <= max_of (map g xs).
Proof.
  intro member. rewrite max_of_opp. pose proof (min_of_le (fun x => - g x) xs x member). lra.
Qed.

Lemma max_of_attained {A} (g : A -> R) xs :
  xs <> [] -> exists x, In x xs /\ max_of (map g xs) = g x.
Proof.
  intro some. destruct (min_of_attained (fun x => - g x) xs some) as (x & ? & ?).
  exists x. rewrite max_of_opp. split; [easy | lra].
Qed.

Lemma extremes_monotone {A} (g h : A -> R) xs : (forall x, In x xs -> g x <= h x) ->
  min_of (map g xs) <= min_of (map h xs) /\ max_of (map g xs) <= max_of (map h xs).
Proof.
  intro each. destruct xs as [|first rest]; [split; apply Rle_refl|].
  set (xs := first :: rest) in *. split.
  - destruct (min_of_attained h xs) as (x & X & ->); [easy|].
    exact (Rle_trans _ _ _ (min_of_le g xs x X) (each x X)).
  - destruct (max_of_attained g xs) as (x & X & ->); [easy|].
    exact (Rle_trans _ _ _ (each x X) (max_of_ge h xs x X)).
Qed.

Lemma landmarks_around {fs f} : In f fs ->
  u_min fs <= u_of f <= u_max fs /\ v_min fs <= v_of f <= v_max fs.
Proof. intro. repeat split; (now apply min_of_le) || now apply max_of_ge. Qed.

Section Problem.
  Context {S : set} {fs : list objective} (P : problem S fs).

  Lemma u_attained sd : exists f, In f fs /\ landmark_u sd fs = u_of f.
  Proof. destruct sd; [apply min_of_attained | apply max_of_attained]; apply P. Qed.

  Lemma v_attained sd : exists f, In f fs /\ landmark_v sd fs = v_of f.
  Proof. destruct sd; [apply min_of_attained | apply max_of_attained]; apply P. Qed.

  Lemma member {f} : In f fs -> lower_unimodal S f (u_of f) (v_of f).
  Proof. apply P. Qed.

  Lemma landmark_u_in_set sd : S (landmark_u sd fs).
  Proof. destruct (u_attained sd) as (f & F & ->). apply (member F). Qed.

  Lemma landmark_v_in_set sd : S (landmark_v sd fs).
  Proof. destruct (v_attained sd) as (f & F & ->). apply (member F). Qed.

  Lemma landmarks_ordered sd : landmark_u sd fs <= landmark_v sd fs.
  Proof.
    destruct (u_attained sd) as (f & F & ?), (v_attained sd) as (g & G & ?).
    pose proof (u_le_v (member F)). pose proof (u_le_v (member G)).
    pose proof (landmarks_around F). pose proof (landmarks_around G).
    destruct sd; simpl in *; lra.
  Qed.

  Lemma landmarks_neighbours sd : neighbours S (landmark_u sd fs) (landmark_v sd fs).
  Proof.
    intros x Sx ?. destruct (u_attained sd) as (f & F & ?), (v_attained sd) as (g & G & ?).
    pose proof (minimisers_neighbours (member F) x Sx).
    pose proof (minimisers_neighbours (member G) x Sx).
    pose proof (landmarks_around F). pose proof (landmarks_around G).
    destruct sd; simpl in *; lra.
  Qed.

  Lemma landmark_pair sd : let u := landmark_u sd fs in let v := landmark_v sd fs in
    S u /\ S v /\ u <= v /\ neighbours S u v.
  Proof.
    cbv zeta. auto using landmark_u_in_set, landmark_v_in_set, landmarks_ordered,
      landmarks_neighbours.
  Qed.

  Lemma sides_ordered : u_min fs <= u_max fs /\ v_min fs <= v_max fs.
  Proof. destruct (u_attained Lower) as (f & ?%landmarks_around & _). lra. Qed.
End Problem.

(** * Reflection *)

Definition mirror_set (S : set) : set := fun x => S (- x).

Definition mirror (f : objective) : objective :=
  {| value := fun x => f (- x); u_of := - v_of f; v_of := - u_of f |}.

Lemma in_mirror (S : set) x : S x -> mirror_set S (- x).
Proof. unfold mirror_set. now rewrite Ropp_involutive. Qed.

Lemma mirror_unimodal S f : unimodal S f -> unimodal (mirror_set S) (mirror f).
Proof.
  intro H. apply lower_unimodal_intro; simpl; try apply in_mirror, H.
  - rewrite !Ropp_involutive. symmetry. apply H.
  - intros x Sx ?. apply (minimisers_neighbours H _ Sx). lra.
  - intros x y Sx Sy ?. apply (LU3 _ _ _ _ H); auto. lra.
  - intros x y Sx Sy ?. apply (LU2 _ _ _ _ H); auto. lra.
Qed.

Lemma mirror_problem {S fs} : problem S fs -> problem (mirror_set S) (map mirror fs).
Proof.
  intros [some each]. split; [now destruct fs|].
  intros g (f & <- & F)%in_map_iff. auto using mirror_unimodal.
Qed.

Lemma mirror_u_min fs : u_min (map mirror fs) = - v_max fs.
Proof. unfold u_min, v_max. now rewrite max_of_opp, map_map, Ropp_involutive. Qed.

Lemma mirror_v_min fs : v_min (map mirror fs) = - u_max fs.
Proof. unfold v_min, u_max. now rewrite max_of_opp, map_map, Ropp_involutive. Qed.
