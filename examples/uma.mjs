// The repaired UMA algorithm in plain JavaScript. Comments name the statements of spec/ that the
// code follows. Test it with: exact-uma conform -- node examples/uma.mjs

import { createInterface } from "node:readline";

// Rationals, in lowest terms with a positive denominator.

class Rational {
  constructor(p, q = 1n) {
    let [a, b] = [p < 0n ? -p : p, q < 0n ? -q : q];
    while (b) [a, b] = [b, a % b];
    const divisor = q < 0n ? -a : a;
    this.p = p / divisor;
    this.q = q / divisor;
  }
  plus(y) { return new Rational(this.p * y.q + y.p * this.q, this.q * y.q); }
  minus(y) { return this.plus(y.negated()); }
  times(y) { return new Rational(this.p * y.p, this.q * y.q); }
  over(y) { return new Rational(this.p * y.q, this.q * y.p); }
  negated() { return new Rational(-this.p, this.q); }
  power(n) { return new Rational(this.p ** n, this.q ** n); }
  floor() { return new Rational(this.p / this.q - (this.p % this.q < 0n ? 1n : 0n)); }
  ceil() { return this.negated().floor().negated(); }
  compare(y) { return Math.sign(Number(this.p * y.q - y.p * this.q)); }
  toJSON() { return this.q === 1n ? `${this.p}` : `${this.p}/${this.q}`; }
}

const rational = (text) => new Rational(...text.split("/").map(BigInt));
const [ZERO, ONE, TWO, THREE] = ["0", "1", "2", "3"].map(rational);
const less = (x, y) => x.compare(y) < 0;
const equal = (x, y) => x.compare(y) === 0;
const min = (...xs) => xs.reduce((x, y) => (less(y, x) ? y : x));
const max = (...xs) => xs.reduce((x, y) => (less(x, y) ? y : x));

// SET-PIECES. A piece is its least point and `under(x, strictly)`, which is floor(x) or below(x).
// `sign` = −1 gives the piece's mirror image, which answers ceil and above.

function readPiece(data, sign) {
  const number = (text) => (sign < 0 ? rational(text).negated() : rational(text));
  if (data.kind === "points") return listed(data.points.map(number));
  if (data.kind === "interval" || data.kind === "progression") {
    const ends = [number(data.first), number(data.last)];
    const [first, last] = [min(...ends), max(...ends)];
    return data.step ? progression(first, last, rational(data.step)) : interval(first, last);
  }
  const decay = data.ratio ? (n) => rational(data.ratio).power(n) : (n) => new Rational(1n, n + 1n);
  return sequence(number(data.limit), number(data.scale), decay);
}

const isUnder = (point, x, strictly) => (strictly ? less(point, x) : !less(x, point));

function listed(points) {
  const under = (x, strictly) => max(...points.filter((point) => isUnder(point, x, strictly)));
  return { first: min(...points), under };
}

function interval(first, last) {
  return { first, under: (x) => min(x, last) };
}

function progression(first, last, step) {
  function under(x, strictly) {
    const steps = x.minus(first).over(step);
    return min(first.plus(step.times(strictly ? steps.ceil().minus(ONE) : steps.floor())), last);
  }
  return { first, under };
}

function sequence(limit, scale, decay) {
  const term = (n) => limit.plus(scale.times(decay(n)));
  function falling(x, strictly) {
    return equal(x, limit) ? limit : term(firstIndex((n) => isUnder(term(n), x, strictly)));
  }
  function rising(x, strictly) {
    if (!less(x, limit)) return limit;
    return term(firstIndex((n) => !isUnder(term(n), x, strictly)) - 1n);
  }
  return less(ZERO, scale) ? { first: limit, under: falling } : { first: term(0n), under: rising };
}

// The least n ≥ 0 that passes a test which, once passed, is passed for ever.
function firstIndex(passes) {
  let [failing, passing] = [-1n, 1n];
  while (!passes(passing)) [failing, passing] = [passing, 2n * passing];
  while (passing - failing > 1n) {
    const middle = (failing + passing) / 2n;
    if (passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}

// SET-QUERIES
function readSet(data) {
  const [pieces, mirrored] = [1, -1].map((sign) => data.map((piece) => readPiece(piece, sign)));
  const least = (parts) => min(...parts.map((part) => part.first));
  function under(parts, x, strictly) {
    const answering = parts.filter((part) => isUnder(part.first, x, strictly));
    return max(...answering.map((part) => part.under(x, strictly)));
  }
  return {
    minimum: least(pieces),
    maximum: least(mirrored).negated(),
    floor: (x) => under(pieces, x, false),
    below: (x) => under(pieces, x, true),
    ceil: (x) => under(mirrored, x.negated(), false).negated(),
    above: (x) => under(mirrored, x.negated(), true).negated(),
  };
}

// VEC-OBJECTIVE
function readObjective(data, pieces) {
  if (data.kind === "table") {
    return (x) => rational(data.values[pieces[0].points.indexOf(x.toJSON())]);
  }
  return (x) => {
    const { origin, coefficients } = data.cases.find(({ below, up_to }) => {
      const bound = below ?? up_to;
      return bound === undefined || isUnder(x, rational(bound), below !== undefined);
    });
    const offset = x.minus(rational(origin));
    const term = (c, k) => (c === "0" ? ZERO : rational(c).times(offset.power(BigInt(k))));
    return coefficients.map(term).reduce((sum, y) => (y.p ? sum.plus(y) : sum));
  };
}

// REP-STEP. Returns the enclosures of the side's u and v, and adds its steps to `trace`.
function search(side, set, objectives, eps, trace) {
  let [a, b] = [set.minimum, set.maximum];
  while (less(a, b) && !less(b.minus(a), eps.over(TWO))) {
    const third = b.minus(a).over(THREE);
    const [c, d] = [set.floor(a.plus(third)), set.ceil(b.minus(third))];
    const signs = objectives.map((f) => f(c).compare(f(d)));
    const sign = side === "lower" ? Math.min(...signs) : Math.max(...signs);
    const step = { side, a, b, c, d };
    if (sign === 0 && equal(set.above(c), d)) {
      trace.push({ ...step, next_a: c, next_b: d, u: c, v: d });
      return [{ lo: c, hi: c }, { lo: d, hi: d }];
    }
    if (sign >= 0) a = set.above(c);
    if (sign <= 0) b = set.below(d);
    const [u, v] = sign < 0 ? [c, c] : sign > 0 ? [d, d] : [a, b];
    trace.push({ ...step, next_a: a, next_b: b, u, v });
  }
  return [{ lo: a, hi: b }, { lo: a, hi: b }];
}

// THM-TRIPLE. On a finite set it is enough to try consecutive points.
function findViolation(points, objectives) {
  for (const [index, f] of objectives.entries()) {
    for (let i = 0; i + 2 < points.length; i++) {
      const triple = points.slice(i, i + 3);
      const [left, middle, right] = triple.map(f);
      if (!less(middle, max(left, right))) return { objective: index + 1, points: triple };
    }
  }
}

function solve(problem) {
  const set = readSet(problem.set);
  const objectives = problem.objectives.map((data) => readObjective(data, problem.set));

  // ANS-UNIMODAL. A set that is given as a list is checked in full.
  const isListed = problem.set.every((piece) => piece.kind === "points");
  if (isListed) {
    const points = problem.set.flatMap((piece) => piece.points.map(rational));
    const witness = findViolation(points, objectives);
    if (witness) return { refusal: { code: "not_unimodal", witness } };
  }

  const eps = rational(problem.eps ?? "0");
  const trace = [];
  const [u_min, v_min] = search("lower", set, objectives, eps, trace);
  const [u_max, v_max] = search("upper", set, objectives, eps, trace);

  // THM-4, with the enclosures of ANS-BOUNDS.
  const outermost = (pick) => ({ lo: pick(v_min.lo, u_max.lo), hi: pick(v_min.hi, u_max.hi) });
  const answer = {
    efficient: [outermost(min), outermost(max)],
    weakly_efficient: [u_min, v_max],
    landmarks: { u_min, v_min, u_max, v_max },
    unimodality: isListed ? "proved" : "assumed",
  };
  return { answer, trace };
}

// PROTO-SESSION
for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  const reply = request.problem
    ? { case: request.case, ...solve(request.problem) }
    : { protocol: 1, name: "uma.mjs" };
  console.log(JSON.stringify(reply));
}
