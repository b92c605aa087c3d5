"""What `--matrices` shows: the paper's form of a run, solved in two release systems."""

from rcopt.classic.design.appendix_form import appendix_program
from rcopt.classic.design.problem import RunProblem
from rcopt.classic.releases import ReleaseSystem
from rcopt.classic.results import Algebra, Equation
from rcopt.solver import Program, solve_linear

_NOISE = 1e-12
_APPENDIX_ROWS = ("compatibility", "equilibrium", "parity")


def algebra(problem: RunProblem) -> Algebra:
    numbering = problem.loaded.frame.numbering
    first = ReleaseSystem.of(problem.loaded, numbering.basic("A"))
    systems = {"A": first, "B": first.changed_to(numbering.basic("B"))}
    programs = {name: appendix_program(problem, system) for name, system in systems.items()}
    program = programs["A"]
    form = program.standard_form(scaled=False)
    columns = [
        f"{block.name}[{block.label(index)}]"
        for block in program.column_blocks
        for index in range(len(block.lower))
    ]
    gradient = zip(columns, form.cost(program.objective), strict=True)
    costs = {name: float(cost) for name, cost in gradient if cost}
    return Algebra(
        systems,
        first.transformation(numbering.basic("B")),
        Equation("volume", costs, "+", float(program.objective.constant[0])),
        _appendix_rows(program, columns),
        dict(zip(columns, zip(form.lower.tolist(), form.upper.tolist(), strict=True), strict=True)),
        {name: solve_linear(each).objective for name, each in programs.items()},
    )


def _appendix_rows(program: Program, columns: list[str]) -> tuple[Equation, ...]:
    matrix = program.standard_form(scaled=False).matrix
    rows = []
    for block in program.row_blocks:
        for index in range(len(block.lower) if block.name in _APPENDIX_ROWS else 0):
            row = slice(*matrix.indptr[block.start + index : block.start + index + 2])
            entries = zip(matrix.indices[row], matrix.data[row], strict=True)
            terms = {columns[j]: float(value) for j, value in entries if abs(value) > _NOISE}
            relation = "=" if block.lower[index] == block.upper[index] else "<="
            name = f"{block.name}[{block.label(index)}]"
            right_side = float(block.upper[index]) * (abs(block.upper[index]) > _NOISE)
            rows.append(Equation(name, terms, relation, float(right_side)))
    return tuple(rows)
