(** The rule of spec/certificate.md, as in exact_uma/oracle/certificate/checker.py.
    Nothing is proved here. *)

From UMA Require Export Definitions.

(** A certificate says that f(c) - f(d) has this sign. *)
Record recorded := { at_c : R; at_d : R; sign : comparison }.

(** An objective with its comparisons. The rule never reads its u and v. *)
Definition dossier : Type := objective * list recorded.

Definition is_right (S : set) (f : R -> R) (k : recorded) :=
  S (at_c k) /\ S (at_d k) /\ at_c k < at_d k /\
  match sign k with
  | Lt => f (at_c k) < f (at_d k)
  | Eq => f (at_c k) = f (at_d k)
  | Gt => f (at_c k) > f (at_d k)
  end.

Definition whole (o : queries R) := {| lo := minimum o; hi := maximum o |}.

(** CERT-BOUNDS: where one comparison puts u, and where it puts v. *)
Definition u_shown o (k : recorded) :=
  match sign k with
  | Lt => {| lo := minimum o; hi := below o (at_d k) |}
  | Eq => {| lo := at_c k; hi := below o (at_d k) |}
  | Gt => {| lo := above o (at_c k); hi := maximum o |}
  end.

Definition v_shown o (k : recorded) :=
  match sign k with
  | Lt => {| lo := minimum o; hi := below o (at_d k) |}
  | Eq => {| lo := above o (at_c k); hi := at_d k |}
  | Gt => {| lo := above o (at_c k); hi := maximum o |}
  end.

Definition meet (a b : enclosure) := {| lo := Rmax (lo a) (lo b); hi := Rmin (hi a) (hi b) |}.

(** Where all the comparisons of an objective put it. *)
Definition known o (shown : queries R -> recorded -> enclosure) (e : dossier) :=
  fold_right meet (whole o) (map (shown o) (snd e)).

(** Where that puts a landmark. [extreme] is [min_of] or [max_of]. *)
Definition implied o (extreme : list R -> R) shown (es : list dossier) :=
  {| lo := extreme (map (fun e => lo (known o shown e)) es);
     hi := extreme (map (fun e => hi (known o shown e)) es) |}.

(** A certificate without eps has eps = 0 here. *)
Definition follows_from (eps : R) (claimed implied : enclosure) :=
  lo claimed <= lo implied /\ hi implied <= hi claimed /\ is_narrow eps claimed.

(** CERT-RULE. *)
Record accepted (S : set) o (eps : R) (es : list dossier) (a : answer) : Prop := {
  comparisons_hold : forall e k, In e es -> In k (snd e) -> is_right S (fst e) k;
  landmarks_follow :
    follows_from eps (for_u_min a) (implied o min_of u_shown es) /\
    follows_from eps (for_v_min a) (implied o min_of v_shown es) /\
    follows_from eps (for_u_max a) (implied o max_of u_shown es) /\
    follows_from eps (for_v_max a) (implied o max_of v_shown es);
  sets_follow :
    same_set (Eff_inner a) (efficient_inner S (for_v_min a) (for_u_max a)) /\
    same_set (Eff_outer a) (efficient_outer S (for_v_min a) (for_u_max a)) /\
    same_set (WEff_inner a) (weak_inner S (for_u_min a) (for_v_max a)) /\
    same_set (WEff_outer a) (weak_outer S (for_u_min a) (for_v_max a))
}.
