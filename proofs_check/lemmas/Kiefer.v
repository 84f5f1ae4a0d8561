(** Kiefer's Fibonacci search on a finite set, with ties. It is a model, not the code's search. *)

From Coq Require Import Lia Lra.
From UMA Require Import Definitions Unimodal Comparison.

Lemma fibonacci_step k : (fibonacci (2 + k) = fibonacci (1 + k) + fibonacci k)%nat.
Proof. reflexivity. Qed.

Lemma fibonacci_positive k : (1 <= fibonacci (1 + k))%nat.
Proof. induction k; [easy|]. pose proof (fibonacci_step k). cbn [Nat.add] in *. lia. Qed.

Lemma finds_with_more A f u v s : forall k, finds A f u v k s -> finds A f u v (S k) s.
Proof. induction s as [|x next IH]; [easy|]. intros [|k]; [easy|]. intros [? ?]. split; auto. Qed.

Section Kiefer.
  Context (point : nat -> R) (n : nat).
  Context (increasing : forall i j, (1 <= i < j)%nat -> (j <= n)%nat -> point i < point j).

  Open Scope nat_scope.

  (** Places past the last point cost no evaluation, and lose every comparison. *)
  Definition probe (i : nat) (next : R -> strategy) :=
    if i <=? n then Evaluate (point i) next else next 0%R.

  Definition decide (go : nat -> nat -> R -> strategy) (base c d : nat) (at_c at_d : R) :=
    if d <=? n then
      match Rcompare at_c at_d with
      | Lt => go base c at_c
      | Eq => if d =? 1 + c then Answer (point c) (point d) else go base c at_c
      | Gt => go c d at_d
      end
    else go base c at_c.

  (** The minimisers lie strictly between [base] and base + F(k + 3), and the value y is known at
      m, which is base + F(k + 1) or base + F(k + 2). *)
  Fixpoint kiefer (k base m : nat) (y : R) : strategy :=
    match k with
    | O => Answer (point m) (point m)
    | S j =>
        let c := base + fibonacci (2 + j) in
        let d := base + fibonacci (3 + j) in
        if m =? c then probe d (decide (kiefer j) base c d y)
        else probe c (fun at_c => decide (kiefer j) base c d at_c y)
    end.

  Lemma point_order i j : 1 <= i <= n -> 1 <= j <= n ->
    (i < j /\ (point i < point j)%R) \/ i = j \/ (j < i /\ (point j < point i)%R).
  Proof.
    intros. destruct (Nat.lt_trichotomy i j) as [? | [? | ?]]; [left | auto | do 2 right];
      (split; [|apply increasing]; lia).
  Qed.

  Lemma index_lt i j : 1 <= i <= n -> 1 <= j <= n -> (point i < point j)%R -> i < j.
  Proof. intros I J ?. destruct (point_order i j I J) as [[] | [-> | []]]; (easy || lra). Qed.

  Section Function.
    Context (f : R -> R) (u v : nat) (U : 1 <= u <= n) (V : 1 <= v <= n).
    Context (H : lower_unimodal (numbered point n) f (point u) (point v)).

    Notation solves := (finds (numbered point n) f (point u) (point v)).
    Notation known i y := (i <= n -> y = f (point i)).

    Lemma index_order : u <= v.
    Proof.
      pose proof (u_le_v H). destruct (point_order u v U V) as [[] | [? | []]]; [lia | lia | lra].
    Qed.

    Lemma probe_solves k i next : 1 <= i -> (forall y, known i y -> solves k (next y)) ->
      solves (S k) (probe i next).
    Proof.
      intros ? rest. unfold probe. destruct (Nat.leb_spec i n).
      - split; [now exists i | now apply rest].
      - apply finds_with_more, rest. lia.
    Qed.

    Lemma decide_solves k go base c d at_c at_d : 1 <= c < d -> known c at_c -> known d at_d ->
      (v < d -> solves k (go base c at_c)) -> (c < u -> solves k (go c d at_d)) ->
      solves k (decide go base c d at_c at_d).
    Proof.
      intros ? C D left right. unfold decide. destruct (Nat.leb_spec d n); [|apply left; lia].
      assert (Sc : numbered point n (point c)) by (exists c; split; [lia | easy]).
      assert (Sd : numbered point n (point d)) by (exists d; split; [lia | easy]).
      assert (cd : (point c < point d)%R) by now apply increasing.
      specialize (C ltac:(lia)). specialize (D ltac:(lia)). subst. pose proof index_order.
      destruct (Rcompare_spec (f (point c)) (f (point d))) as [tie | less | more].
      - destruct (tie_confines H Sc Sd cd tie) as [(? & ? & next) | [cu%index_lt vd%index_lt]];
          try lia;
          destruct (Nat.eqb_spec d (1 + c)); [easy | | lia | auto].
        destruct (next (point (1 + c)));
          [exists (1 + c); split; [lia | easy] | split; apply increasing; lia].
      - apply left, index_lt, (when_less H Sc Sd cd less); lia.
      - apply right, index_lt, (when_greater H Sc Sd cd more); lia.
    Qed.

    Lemma kiefer_solves k : forall base m y, base < u -> v < base + fibonacci (3 + k) ->
      m = base + fibonacci (1 + k) \/ m = base + fibonacci (2 + k) -> known m y ->
      solves k (kiefer k base m y).
    Proof.
      pose proof index_order. induction k as [|k IH]; intros base m y ? ? M Y.
      { simpl in *. split; f_equal; lia. }
      pose proof (fibonacci_positive k). pose proof (fibonacci_positive (1 + k)).
      pose proof (fibonacci_step (1 + k)). pose proof (fibonacci_step (2 + k)).
      cbn [kiefer Nat.add] in *. destruct (Nat.eqb_spec m (base + fibonacci (S (S k)))) as [-> | ?];
        [|destruct M as [? | ->]; [easy|]];
        (apply probe_solves; [lia|]); intros; apply decide_solves; auto; try lia; intro; apply IH;
          auto; lia.
    Qed.
  End Function.

  Lemma fibonacci_search N : n <= fibonacci (2 + N) - 1 ->
    exists s, forall f u v, lower_unimodal (numbered point n) f u v ->
      finds (numbered point n) f u v N s.
  Proof.
    intro few. set (m := fibonacci N). exists (probe m (kiefer (N - 1) 0 m)). intros f x y H.
    destruct (u_in_set _ _ _ _ H) as (u & U & ->), (v_in_set _ _ _ _ H) as (v & V & ->).
    destruct N as [|k]; [simpl in few; lia|]. replace (S k - 1) with k by lia.
    apply probe_solves; auto; [apply fibonacci_positive|]. intros.
    apply kiefer_solves; auto; cbn [Nat.add] in *; lia.
  Qed.
End Kiefer.
