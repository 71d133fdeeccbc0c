"""Run CP-SAT repeatably, under a deadline, and so that Ctrl-C stops it."""

from __future__ import annotations

from concurrent.futures import Future, wait
from threading import Thread

from ortools.sat.python import cp_model

from rectsp_oracle.deadline import Deadline


def solve(model: cp_model.CpModel, deadline: Deadline, presolve: bool) -> cp_model.CpSolver | None:
    """The solver holding a solution, or None if the model has none."""
    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.num_workers = 1
    parameters.random_seed = 1
    parameters.cp_model_presolve = presolve
    # These models are refuted by clause learning; the LP and a long presolve cost more than
    # they save.
    parameters.linearization_level = 0
    parameters.symmetry_level = 0
    parameters.cp_model_probing_level = 0
    parameters.max_presolve_iterations = 1
    parameters.max_time_in_seconds = deadline.check()
    # CP-SAT's own handler would report Ctrl-C as an ordinary time-out.
    parameters.catch_sigint_signal = False

    status = _run_interruptibly(solver, model)
    if status == cp_model.INFEASIBLE:
        return None
    if status == cp_model.UNKNOWN:
        raise TimeoutError("the oracle ran out of time")
    if status == cp_model.MODEL_INVALID:
        raise RuntimeError(f"CP-SAT refused the model: {model.validate()}")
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
