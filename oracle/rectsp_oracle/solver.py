"""Run CP-SAT repeatably, under a deadline, and so that Ctrl-C stops it."""

from concurrent.futures import ThreadPoolExecutor, wait

from ortools.sat.python import cp_model

from rectsp_oracle.deadline import Deadline


def solve(model: cp_model.CpModel, deadline: Deadline, presolve: bool) -> cp_model.CpSolver | None:
    """The solver holding a solution, or None if the model has none."""
    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.num_workers = 1
    parameters.random_seed = 1
    parameters.cp_model_presolve = presolve
    parameters.max_time_in_seconds = deadline.check()
    # CP-SAT's own handler would report Ctrl-C as an ordinary time-out.
    parameters.catch_sigint_signal = False

    # Python handles signals only between bytecodes, so this thread must stay out of the solver.
    with ThreadPoolExecutor(1) as pool:
        run = pool.submit(solver.solve, model)
        try:
            while not run.done():
                wait([run], timeout=0.1)
        finally:
            # A request to stop is lost if it comes before the search starts.
            while not run.done():
                solver.stop_search()
                wait([run], timeout=0.01)

    status = run.result()
    if status == cp_model.INFEASIBLE:
        return None
    if status == cp_model.UNKNOWN:
        raise TimeoutError("the oracle ran out of time")
    if status == cp_model.MODEL_INVALID:
        raise RuntimeError(f"CP-SAT refused the model: {model.validate()}")
    return solver
