import highspy
import numpy as np
import pytest

from rcopt.errors import SolverError
from rcopt.solver import (
    InfeasibleError,
    Program,
    UnboundedError,
    program_text,
    solve_conic,
    solve_linear,
    stack,
)
from rcopt.watch import watching

SOLVERS = [solve_linear, lambda program: solve_linear(program, "ipm"), solve_conic]


def glassworks(lazy=False):
    """Maximise 3a + 5b with a <= 4, 2b <= 12, 3a + 2b <= 18: 36 at (2, 6), prices 0, 1.5, 1."""
    program = Program()
    made = program.variables("made", 2, ["a", "b"], lower=0, upper=100, scale=np.array([10, 0.1]))
    used = made.mapped(np.array([[1.0, 0], [0, 2], [3, 2]]))
    rows = program.at_most("plant", used, np.array([4.0, 12, 18]), ["x 1", "y", "z"], lazy=lazy)
    program.minimise(made * np.array([-3.0, -5]) + 0.5)
    return program, made, rows


@pytest.mark.parametrize("lazy", [False, True])
@pytest.mark.parametrize("solve", SOLVERS)
def test_optimum_and_prices(solve, lazy):
    program, made, rows = glassworks(lazy)
    solution = solve(program)
    assert solution.objective == pytest.approx(-35)
    assert solution.value(made) == pytest.approx([2, 6])
    assert solution.dual(rows) == pytest.approx([0, -1.5, -1], abs=1e-6)


@pytest.mark.parametrize("solve", SOLVERS)
def test_a_conflict_is_named(solve):
    program = Program()
    x = program.variables("x", 3, ["a", "b", "c"], lower=np.array([2, 3, -np.inf]))
    program.at_most("sum", x[:2].total(), 4.0, ["ab"])
    with pytest.raises(InfeasibleError) as raised:
        solve(program)
    named = {(each.block, each.label, each.side) for each in raised.value.conflicts}
    assert named == {("x", "a", "lower"), ("x", "b", "lower"), ("sum", "ab", "upper")}


@pytest.mark.parametrize("solve", SOLVERS)
def test_unbounded(solve):
    program = Program()
    x = program.variables("x", 2)
    program.at_most("order", x[:1], x[1:])
    program.minimise(x)
    with pytest.raises(UnboundedError):
        solve(program)


@pytest.mark.parametrize("solve", SOLVERS)
def test_a_solver_out_of_time_gives_no_optimum(solve):
    with watching(time_limit=-1), pytest.raises(SolverError, match="time limit"):
        solve(glassworks()[0])


def test_a_solver_that_stops_early_gives_no_optimum(monkeypatch):
    run = highspy.Highs.run

    def one_step(highs):
        highs.setOptionValue("presolve", "off")
        highs.setOptionValue("simplex_iteration_limit", 0)
        highs.setOptionValue("ipm_iteration_limit", 0)
        return run(highs)

    monkeypatch.setattr(highspy.Highs, "run", one_step)
    with pytest.raises(SolverError, match="iteration limit"):
        solve_linear(glassworks()[0])


@pytest.mark.parametrize("preferred", [0, 1])
def test_ties_are_broken_without_leaving_the_optimum(preferred):
    program = Program()
    x = program.variables("x", 3, lower=0, upper=5)
    program.require("enough", x.total(), lower=1.0)
    program.minimise(x * np.array([1.0, 1, 2]))
    program.break_ties(-x[np.array([preferred, 2])])
    assert solve_linear(program).value(x) == pytest.approx(np.eye(3)[preferred])


def test_the_point_of_a_disc_nearest_to_another():
    program = Program()
    x = program.variables("x", 2, scale=3.0)
    program.cone(0 * x[:1] + 1.0, x[:1], x[1:])
    program.minimise(0 * x, squares=x - np.array([3.0, 4]))
    solution = solve_conic(program)
    assert solution.value(x) == pytest.approx([0.6, 0.8], abs=1e-4)
    assert solution.objective == pytest.approx(8)


@pytest.mark.parametrize("form", ["lp", "mps"])
def test_a_written_program_has_its_names_and_its_optimum(form, tmp_path):
    path = tmp_path / f"program.{form}"
    path.write_text(program_text(glassworks(lazy=True)[0], form))
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(path))
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(-35)
    assert highs.getLp().row_names_ == ["plant.x_1", "plant.y", "plant.z"]


@pytest.mark.parametrize("seed", range(5))
def test_affine_algebra_matches_numpy(seed):
    rng = np.random.default_rng(seed)
    x, at = Program().variables("x", 6), rng.normal(size=6)
    matrix, picks = rng.normal(size=(4, 6)) * (rng.random((4, 6)) < 0.5), rng.integers(0, 10, 12)
    weights = rng.normal(size=12)
    vector = 2.0 - weights * stack([x.mapped(matrix) + 1.0, x])[picks]
    assert vector.at(at) == pytest.approx(2 - weights * np.r_[matrix @ at + 1, at][picks])


@pytest.mark.parametrize("threads", [2, 3])
def test_a_caller_may_run_highs_on_other_threads_before_and_after(threads):
    def callers_own_solve():
        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("threads", threads)
        highs.addVars(1, np.zeros(1), np.ones(1))
        highs.run()
        return highs.getModelStatus()

    for _ in range(2):
        program, made, _ = glassworks()
        assert solve_linear(program).value(made) == pytest.approx([2, 6])
        assert callers_own_solve() == highspy.HighsModelStatus.kOptimal
