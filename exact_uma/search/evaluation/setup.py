"""An evaluator with the journal, workers and progress line that a plan asks for."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial

from exact_uma.search.evaluation.evaluator import Evaluator
from exact_uma.search.evaluation.jobs import Backend, in_turn
from exact_uma.search.evaluation.journal import open_journal
from exact_uma.search.evaluation.progress import progress_line
from exact_uma.search.evaluation.workers import on_executor, process_pool
from exact_uma.search.plan import Plan
from exact_uma.search.problem import Problem


@contextmanager
def open_evaluator(problem: Problem, plan: Plan, state: Callable[[], str]) -> Iterator[Evaluator]:
    """`state` says in a few words how far the run has got."""

    def describe() -> str:
        return f"{evaluator.evaluations:,} evaluations, {state()}"

    with ExitStack() as resources:
        journal = None
        if plan.journal is not None:
            journal = resources.enter_context(
                open_journal(plan.journal, problem, trusted=plan.trust_journal)
            )
        backend: Backend = in_turn
        if plan.executor or plan.workers > 1:
            executor = plan.executor or resources.enter_context(process_pool(plan.workers))
            backend = partial(on_executor, executor)
        evaluator = Evaluator(
            list(problem.samples),
            backend,
            workers=plan.workers,
            journal=journal,
            max_evaluations=plan.max_evaluations,
            on_round=resources.enter_context(progress_line(describe, wanted=plan.progress)),
        )
        yield evaluator
