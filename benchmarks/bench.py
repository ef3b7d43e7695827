"""What the parts of the benchmark share: the programs, a scratch folder and the table."""

import random
import shutil
import sys
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path

from measure import Measurement, measure, measure_in_turn

HERE = Path(__file__).resolve().parent
REALNUM = Path(sys.executable).parent / "realnum"
GENG = shutil.which("geng") or shutil.which("nauty-geng")


class Bench:
    def __init__(
        self, scratch: Path, peers: str, quick: bool, seed: int, protein: Path | None = None
    ) -> None:
        self.protein = protein
        self.scratch, self.peers, self.quick, self.seed = scratch, peers, quick, seed
        self.repeats = 1 if quick else 3
        self.vertices = 9 if quick else 10  # of the streams
        self.missed = 0

    def random(self, purpose: str) -> random.Random:
        return random.Random(f"{self.seed} {purpose}")

    @cached_property
    def geng(self) -> Measurement:
        """Its CPU time is T."""
        return measure([GENG, "-Cq", self.vertices], repeats=self.repeats)

    def file(self, name: str, lines: Iterable[object]) -> Path:
        path = self.scratch / name
        path.write_text("".join(f"{line}\n" for line in lines))
        return path

    def run(self, command: list[object], repeats: int) -> tuple[Measurement, str]:
        return self.in_turn([command], repeats)[0]

    def in_turn(self, commands: list[list[object]], repeats: int) -> list[tuple[Measurement, str]]:
        outputs = [self.scratch / f"output{i}" for i in range(len(commands))]
        runs = measure_in_turn([*zip(commands, outputs, strict=True)], repeats)
        return [(run, path.read_text()) for run, path in zip(runs, outputs, strict=True)]

    def realnum(self, *arguments: object, repeats: int | None = None) -> tuple[Measurement, str]:
        return self.run([REALNUM, *arguments], repeats or self.repeats)

    def peer(self, name: str, command: str, path: Path) -> tuple[Measurement, str]:
        return self.run([self.peers, HERE / "peer.py", name, command, path], 1)

    def at_most(self, work: str, figures: str, ratio: float, limit: float, unit: str) -> None:
        self._judge(work, figures, f"{ratio:.2f}{unit}", f"at most {limit:g}{unit}", ratio <= limit)

    def at_least(self, work: str, figures: str, ratio: float, limit: float) -> None:
        shown = f"{ratio:,.0f}x" if ratio >= 10 else f"{ratio:.2f}x"
        self._judge(work, figures, shown, f"at least {limit:g}x", ratio >= limit)

    def _judge(self, work: str, figures: str, result: str, target: str, is_met: bool) -> None:
        # The targets are for the full sizes. At quick sizes, start-up outweighs the work.
        self.missed += not (is_met or self.quick)
        self.row(
            work, figures, result, "" if self.quick else target + ("" if is_met else ": MISSED")
        )

    def row(self, *cells: str) -> None:
        print("|", " | ".join([*cells, "", ""][:4]), "|", flush=True)


def agree(work: str, *answers: object) -> None:
    if any(answer != answers[0] for answer in answers):
        sys.exit(f"the answers differ: {work}")
