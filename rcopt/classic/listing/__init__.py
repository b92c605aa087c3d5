"""The listing of the 1973 frame program, in the order of its section 4.5."""

from rcopt.classic.listing.algebra import print_algebra
from rcopt.classic.listing.data import print_phase1, print_phase2
from rcopt.classic.listing.sections import print_elastic, print_state
from rcopt.classic.model import ClassicFrame
from rcopt.classic.results import ClassicCheckResult, ClassicDesign
from rcopt.report.printer import Printer, fixed
from rcopt.results.base import CheckResult, DesignResult, Refusal

NOT_CHECKED = (
    "Each run stands alone, as in the paper: its steel carries that one loading, with the wind "
    "from one side. No run is a frame to build.",
    "Moments between the critical sections, shear, axial force in beams, slenderness, anchorage, "
    "cracking and deflection.",
)
_CHECKED = (
    "Equilibrium, compatibility, section resistance, rotations and bounds were checked without "
    "the linear program."
)


def listing(result: DesignResult | CheckResult) -> Printer:
    frame = result.model
    assert isinstance(frame, ClassicFrame)
    job = "OPTIMAL DESIGN" if isinstance(result, DesignResult) else "CHECK"
    printer = Printer(f"RCOPT: {job} OF A REINFORCED CONCRETE FRAME", frame.title)
    printer.paragraph(
        "Method of Krishnamoorthy and Munro (1973). A moment is positive when it stretches the "
        "underside of a beam or the right face of a column. Tension is positive."
    )
    print_phase1(printer, frame)
    printer.pictures("classic loads", frame)
    if isinstance(result, DesignResult):
        _print_designs(printer, frame, result)
    elif isinstance(result, ClassicCheckResult):
        for verdict in result.verdicts:
            run = verdict.run
            printer.chapter(f"RUN {run.name}: THE GIVEN STEEL, LOADING {run.loading}")
            print_phase2(printer, frame, run)
            print_state(printer, frame, verdict, "GIVEN")
            printer.verdict(verdict.check)
            printer.notes("NOTES", verdict.notes)
    printer.chapter("NOT CHECKED")
    printer.items(NOT_CHECKED)
    return printer


def _print_designs(printer: Printer, frame: ClassicFrame, result: DesignResult) -> None:
    analysed = set()
    for run, design in zip(frame.runs, result.designs, strict=True):
        if isinstance(design, ClassicDesign):
            run = design.verdict.run
            if (run.loading, run.symmetric) not in analysed:
                analysed.add((run.loading, run.symmetric))
                print_elastic(printer, frame, design)
        printer.chapter(f"RUN {run.name}: OPTIMAL SOLUTION, LOADING {run.loading}")
        print_phase2(printer, frame, run)
        if isinstance(design, ClassicDesign):
            _print_design(printer, frame, design)
        elif isinstance(design, Refusal):
            printer.refusal(design)


def _print_design(printer: Printer, frame: ClassicFrame, design: ClassicDesign) -> None:
    print_state(printer, frame, design.verdict, "OPTIMAL")
    if design.algebra:
        print_algebra(printer, frame, design.algebra)
    printer.verdict(design.check)
    printer.paragraph(_CHECKED)
    printer.notes("NOTES", design.notes)
    printer.facts(
        [
            ("VOLUME OF STEEL, ELASTIC DESIGN", f"{fixed(design.elastic_volume_cm3, 0):>10} cm3"),
            ("VOLUME OF STEEL, OPTIMAL DESIGN", f"{fixed(design.volume_cm3, 0):>10} cm3"),
            ("PERCENTAGE ECONOMY", f"{fixed(design.economy_percent):>10} %"),
        ]
    )
