"""Run CP-SAT repeatably, under a deadline, and so that Ctrl-C stops it."""

from __future__ import annotations

from concurrent.futures import Future, wait
from threading import Thread

from ortools.sat.python import cp_model

from rectsp_oracle.deadline import Deadline

FIRST_CONFLICT_BUDGET = 1000


def solve(model: cp_model.CpModel, deadline: Deadline, presolve: bool) -> cp_model.CpSolver | None:
    """The solver holding a solution, or None if the model has none.

    Clause learning alone is usually quickest, but now and then it stalls where the LP does not,
    and the reverse. So the two take turns, with a growing budget of conflicts.
    """
    budget = FIRST_CONFLICT_BUDGET
    while True:
        for use_lp in False, True:
            solver = _solver(presolve, use_lp, conflicts=budget, seconds=deadline.check())
            status = _run_interruptibly(solver, model)
            if status == cp_model.MODEL_INVALID:
                raise RuntimeError(f"CP-SAT refused the model: {model.validate()}")
            if status != cp_model.UNKNOWN:
                return None if status == cp_model.INFEASIBLE else solver
        budget = min(4 * budget, 2**60)


def _solver(presolve: bool, use_lp: bool, conflicts: int, seconds: float) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.num_workers = 1
    parameters.random_seed = 1
    parameters.cp_model_presolve = presolve
    parameters.linearization_level = int(use_lp)
    parameters.max_number_of_conflicts = conflicts
    parameters.max_time_in_seconds = seconds
    # A long presolve costs more than it saves on these models.
    parameters.symmetry_level = 0
    parameters.cp_model_probing_level = 0
    parameters.max_presolve_iterations = 1
    # CP-SAT's own handler would report Ctrl-C as an ordinary time-out.
    parameters.catch_sigint_signal = False
    return solver


def _run_interruptibly(
    solver: cp_model.CpSolver, model: cp_model.CpModel
) -> cp_model.CpSolverStatus:
    """Solve in another thread, since Python handles no signal while it is inside the solver."""
    run: Future[cp_model.CpSolverStatus] = Future()

    def work() -> None:
        if run.set_running_or_notify_cancel():
            try:
                run.set_result(solver.solve(model))
            except BaseException as error:
                run.set_exception(error)

    try:
        Thread(target=work, daemon=True).start()
        while not run.done():
            wait([run], timeout=0.1)
    finally:
        run.cancel()
        # Repeated, because a request to stop is lost if it comes before the search starts.
        while not run.done():
            solver.stop_search()
            wait([run], timeout=0.01)
    return run.result()
