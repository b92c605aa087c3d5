"""What `--out` needs of a result beside its listing. Each subject extends this in its `outputs`."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import ClassVar

from rcopt.model.members import MemberModel
from rcopt.model.structure import Structure
from rcopt.report.drawing.arrangement import draw_arrangement
from rcopt.report.drawing.sheet import Sheet
from rcopt.report.key_figures import Figure, amount_figures
from rcopt.report.lookup import check_of, design_of
from rcopt.report.pictures.canvas import Picture
from rcopt.report.pictures.loads import load_pictures
from rcopt.report.pictures.structure import overview
from rcopt.report.tables.members import Tables
from rcopt.results.base import CheckResult, DesignResult, Result

PicturesByTopic = Mapping[str, Callable[..., Iterable[Picture]]]


class Outputs:
    # Each function takes what the listing gave to `Printer.pictures` with that topic.
    pictures: ClassVar[PicturesByTopic] = {"loads": load_pictures}

    def __init__(self, result: Result) -> None:
        self.result, self.design, self.check = result, design_of(result), check_of(result)

    def structure(self) -> Structure:
        assert isinstance(self.result.model, MemberModel)
        return self.result.model.structure

    def verdict(self) -> tuple[str, str]:
        """A headline, and the sentence under it."""
        result = self.result
        if isinstance(result, CheckResult):
            if result.passed:
                return "Check passed", "What the deck gives meets every rule that was checked."
            count = len(result.failures)
            return "Check failed", f"{count} {'rule is' if count == 1 else 'rules are'} broken."
        if not isinstance(result, DesignResult):
            return "Analysis only", "Forces and displacements are found. No strength is checked."
        refused, count = len(result.refusals), len(result.designs)
        if refused == count:
            return "No design", "Nothing in this report may be built."
        if refused:
            return f"No design for {refused} of {count}", "The others passed their check."
        return "Check passed", "The design was checked by an independent calculation."

    def key_figures(self) -> Iterator[Figure]:
        if self.design:
            yield from amount_figures(self.design)

    def first_picture(self) -> Picture:
        return overview(self.structure())

    def tables(self) -> Tables:
        return {}

    def other_files(self) -> dict[str, str]:
        return {}

    def drawing_notes(self) -> Iterable[str]:
        return ()

    def draw(self, sheet: Sheet) -> None:
        draw_arrangement(sheet, self.structure())
