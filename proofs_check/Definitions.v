(** The words in which Statements.v speaks. Nothing is proved here. *)

From Coq Require Export Reals List.
From UMA Require Export Step.
Export ListNotations.
Open Scope R_scope.

(** * Sets of reals

    [compact] and [is_lub], the least upper bound, are the standard library's. *)

Definition set := R -> Prop.

Definition subset (A B : set) := forall x, A x -> B x.
Definition same_set (A B : set) := forall x, A x <-> B x.

(** The points of S in [a, b]. *)
Definition within (S : set) (a b : R) : set := fun x => S x /\ a <= x <= b.

(** The points of S between a and b, whichever is the smaller. *)
Definition between (S : set) (a b : R) : set := within S (Rmin a b) (Rmax a b).

Definition least (A : set) (m : R) := A m /\ forall x, A x -> m <= x.
Definition greatest (A : set) (m : R) := A m /\ forall x, A x -> x <= m.

Definition is_glb (A : set) (m : R) :=
  (forall x, A x -> m <= x) /\ forall l, (forall x, A x -> l <= x) -> l <= m.

(** Formula (4): mu is the infimum of the distances between distinct points of A. *)
Definition gap (A : set) (mu : R) :=
  is_glb (fun r => exists x y, A x /\ A y /\ x <> y /\ r = Rabs (x - y)) mu.

Definition neighbours (S : set) (c d : R) := forall x, S x -> ~ c < x < d.

(** card A >= 3, and card A >= 4. *)
Definition three_points (A : set) := exists x y z, A x /\ A y /\ A z /\ x < y < z.
Definition four_points (A : set) :=
  exists w x y z, A w /\ A x /\ A y /\ A z /\ w < x < y /\ y < z.

(** * Objectives *)

(** Definition 1. *)
Record lower_unimodal (S : set) (f : R -> R) (u v : R) : Prop := {
  u_in_set : S u;
  v_in_set : S v;
  LU1 : f u = f v;
  LU2 : forall x y, S x -> S y -> x < y <= u -> f x > f y;
  LU3 : forall x y, S x -> S y -> v <= x < y -> f x < f y;
  LU4 : same_set (within S u v) (fun x => x = u \/ x = v)
}.

(** A function with its u and v, which are unique. No algorithm reads more than [value]. *)
Record objective := { value :> R -> R; u_of : R; v_of : R }.

Definition unimodal (S : set) (f : objective) := lower_unimodal S f (u_of f) (v_of f).

(** Definition 3, for any number m >= 1 of objectives. *)
Definition problem (S : set) (fs : list objective) :=
  fs <> [] /\ forall f, In f fs -> unimodal S f.

Definition min_of (xs : list R) := fold_right Rmin (hd 0 xs) xs.
Definition max_of (xs : list R) := fold_right Rmax (hd 0 xs) xs.

(** The four landmarks. *)
Definition u_min fs := min_of (map u_of fs).
Definition v_min fs := min_of (map v_of fs).
Definition u_max fs := max_of (map u_of fs).
Definition v_max fs := max_of (map v_of fs).

(** The two landmarks that one search is after. *)
Definition landmark_u sd := match sd with Lower => u_min | Upper => u_max end.
Definition landmark_v sd := match sd with Lower => v_min | Upper => v_max end.

(** The index sets I-, I0 and I+ are not empty. *)
Definition some_less (fs : list objective) (c d : R) := exists f, In f fs /\ f c < f d.
Definition some_equal (fs : list objective) (c d : R) := exists f, In f fs /\ f c = f d.
Definition some_greater (fs : list objective) (c d : R) := exists f, In f fs /\ f c > f d.

(** * Dominance *)

Definition total (fs : list objective) (x : R) :=
  fold_right (fun (f : objective) sum => f x + sum) 0 fs.

Definition dominates (fs : list objective) (y x : R) :=
  (forall f, In f fs -> f y <= f x) /\ total fs y < total fs x.

Definition strictly_dominates (fs : list objective) (y x : R) := forall f, In f fs -> f y < f x.

Definition Eff (S : set) fs : set := fun x => S x /\ ~ exists y, S y /\ dominates fs y x.
Definition WEff (S : set) fs : set := fun x => S x /\ ~ exists y, S y /\ strictly_dominates fs y x.

(** * The printed algorithm

    Its two searches do not read each other, so each is described alone. Iterations count from 0,
    where the paper counts from 1. *)

Definition Rcompare (x y : R) : comparison :=
  match total_order_T x y with inleft (left _) => Lt | inleft (right _) => Eq | inright _ => Gt end.

Definition branch_at sd (fs : list objective) (c d : R) : branch :=
  follow sd (signs Rcompare (map value fs) c d).

(** The numbers a, b, mu (or nu), c and d of one iteration. *)
Record iteration := { it_a : R; it_b : R; it_mu : R; it_c : R; it_d : R }.

(** Formulas (5) and (6): any choice of c and d that Steps 5 and 15 allow. *)
Definition admissible sd (A : set) (a b c d : R) :=
  A c /\ A d /\ c < d /\
  (four_points A -> a < c /\ d < b) /\
  (three_points A -> ~ four_points A ->
     match sd with Lower => a = c /\ d < b | Upper => a < c /\ d = b end) /\
  (~ three_points A -> a = c /\ d = b).

(** Steps 4-5 and 14-15 can give these numbers on the set A. *)
Definition legal sd (A : set) (i : iteration) :=
  least A (it_a i) /\ greatest A (it_b i) /\ gap A (it_mu i) /\
  admissible sd A (it_a i) (it_b i) (it_c i) (it_d i).

(** Steps 7-9 and 17-19: the next set, and the estimates. *)
Definition kept sd fs (A : set) (i : iteration) : set :=
  match branch_at sd fs (it_c i) (it_d i) with
  | Left => within A (it_a i) (it_d i - it_mu i)
  | Middle => within A (it_c i) (it_d i)
  | Right => within A (it_c i + it_mu i) (it_b i)
  end.

Definition it_u sd fs (i : iteration) :=
  match branch_at sd fs (it_c i) (it_d i) with Right => it_d i | _ => it_c i end.
Definition it_v sd fs (i : iteration) :=
  match branch_at sd fs (it_c i) (it_d i) with Left => it_c i | _ => it_d i end.

(** The paper's S_k, after the iterations [run 0], ..., [run (k - 1)]. *)
Fixpoint remaining sd fs (A : set) (run : nat -> iteration) (k : nat) : set :=
  match k with O => A | S j => kept sd fs (remaining sd fs A run j) (run j) end.

(** The first n iterations of the run follow the paper. *)
Definition follows sd (S : set) fs (run : nat -> iteration) (n : nat) :=
  forall k, (k < n)%nat -> legal sd (remaining sd fs S run k) (run k).

(** Iteration k passes the test of Step 10 or 20. *)
Definition stops sd (S : set) fs (eps : R) (run : nat -> iteration) (k : nat) :=
  it_b (run k) - it_a (run k) < eps / 2 \/ ~ three_points (remaining sd fs S run k).

(** Some run follows the paper up to the iteration i, which passes that test. *)
Definition ends_with sd (S : set) fs (eps : R) (i : iteration) :=
  exists run k, follows sd S fs run (1 + k) /\ stops sd S fs eps run k /\ run k = i.

(** Steps 23 and 24, from the last iterations of the lower and the upper search. *)
Definition WEF S fs (lower upper : iteration) := within S (it_u Lower fs lower) (it_v Upper fs upper).
Definition EF S fs (lower upper : iteration) := between S (it_v Lower fs lower) (it_u Upper fs upper).

(** A and B agree outside two intervals of total length less than eps. *)
Definition differ_by_less_than (eps : R) (A B : set) :=
  exists l1 r1 l2 r2, l1 <= r1 /\ l2 <= r2 /\ (r1 - l1) + (r2 - l2) < eps /\
    forall x, ~ l1 <= x <= r1 -> ~ l2 <= x <= r2 -> (A x <-> B x).

(** * The repaired algorithm

    Its step is in Step.v. *)

(** The queries answer truly about S, wherever they have an answer. *)
Record answers (S : set) (o : queries R) : Prop := {
  minimum_spec : least S (minimum o);
  maximum_spec : greatest S (maximum o);
  floor_spec : forall p, minimum o <= p -> greatest (fun x => S x /\ x <= p) (floor o p);
  ceil_spec : forall q, q <= maximum o -> least (fun x => S x /\ q <= x) (ceil o q);
  below_spec : forall d, minimum o < d -> is_lub (fun x => S x /\ x < d) (below o d);
  above_spec : forall c, c < maximum o -> is_glb (fun x => S x /\ c < x) (above o c)
}.

Definition width (s : bracket R) := high s - low s.

(** A rule gives the targets p and q from the number of steps taken and the bracket. *)
Definition rule := nat -> bracket R -> R * R.

(** The targets lie in the bracket, at least the share t of its width from each end. *)
Definition central (t : R) (s : bracket R) (p q : R) :=
  low s + t * width s <= p /\ p < q /\ q <= high s - t * width s.

(** With t = 0 this asks only for a <= p < q <= b. *)
Definition keeps_margin (t : R) (r : rule) :=
  forall k s, low s < high s -> central t s (fst (r k s)) (snd (r k s)).

(** Formulas (10) and (12), with a constant ratio. *)
Definition section (t : R) : rule := fun _ s => (low s + t * width s, high s - t * width s).

Definition repaired_step o (fs : list objective) := step Rcompare o (map value fs).
Definition done (eps : R) := finished Rcompare Rminus (eps / 2).

(** The bracket after n steps. A search that is done stays as it is. *)
Fixpoint search o fs sd (r : rule) (eps : R) (n : nat) : bracket R :=
  match n with
  | O => start Rcompare o
  | S k =>
      let s := search o fs sd r eps k in
      if done eps s then s else repaired_step o fs sd s (fst (r k s)) (snd (r k s))
  end.

(** The invariant of a search for the landmarks u and v. *)
Record encloses (S : set) (u v : R) (s : bracket R) : Prop := {
  ends_in_set : S (low s) /\ S (high s);
  landmarks_inside : low s <= u /\ v <= high s;
  guesses_inside : low s <= guess_u s /\ guess_u s <= guess_v s <= high s;
  exact_is_right : is_exact s = true -> guess_u s = u /\ guess_v s = v;
  inexact_is_wide : is_exact s = false -> low s < high s
}.

(** The answer, as in exact_uma/search/answer.py: an enclosure of each landmark, and two sets. *)
Record enclosure := { lo : R; hi : R }.

Definition contains (e : enclosure) (x : R) := lo e <= x <= hi e.

Definition enclosure_of (guess : bracket R -> R) (s : bracket R) : enclosure :=
  if is_exact s then {| lo := guess s; hi := guess s |} else {| lo := low s; hi := high s |}.

(** From the enclosures of u_min and v_max. *)
Definition weak_inner S (u v : enclosure) := within S (hi u) (lo v).
Definition weak_outer S (u v : enclosure) := within S (lo u) (hi v).

(** From the enclosures of v_min and u_max. *)
Definition efficient_inner S (v u : enclosure) := within S (Rmin (hi v) (hi u)) (Rmax (lo v) (lo u)).
Definition efficient_outer S (v u : enclosure) := within S (Rmin (lo v) (lo u)) (Rmax (hi v) (hi u)).
