"""Plots time against vertices for all three programs, on one hard graph of each size."""

from pathlib import Path

from bench import Bench, agree
from graphs import hard_graph, to_integer
from matplotlib.figure import Figure

PROGRAMS = {"realnum": "#332288", "lnumber": "#44AA99", "pyrigi-native": "#CC6677"}


def times(bench: Bench, command: str) -> dict[str, dict[int, float]]:
    """A program drops out once a graph has taken it too long."""
    patience = 1.5 if bench.quick else 5
    seconds: dict[str, dict[int, float]] = {name: {} for name in PROGRAMS}
    for n in range(6, 33):
        running = [name for name in PROGRAMS if max(seconds[name].values(), default=0) < patience]
        path = bench.file("curve", [to_integer(hard_graph(n, bench.random(f"curve {n}")))])
        answers = []
        for name in running:
            result, answer = (
                bench.realnum(command, "-j1", path, repeats=1)
                if name == "realnum"
                else bench.peer(name, command, path)
            )
            seconds[name][n] = result.wall
            answers.append(answer)
        agree(f"{command} on {n} vertices", *answers)
    return seconds


def curves(bench: Bench, picture: Path) -> None:
    figure = Figure(figsize=(9, 3.8), layout="constrained")
    for axes, command, title in zip(
        figure.subplots(1, 2, sharey=True), ("count", "sphere"), ("Plane", "Sphere"), strict=True
    ):
        for name, seconds in times(bench, command).items():
            label = name.replace("pyrigi-native", "PyRigi (its own algorithm)")
            axes.semilogy(
                *zip(*seconds.items(), strict=True),
                "o-",
                color=PROGRAMS[name],
                markersize=3,
                label=label,
            )
        axes.set(title=title, xlabel="vertices", xlim=(5, 33))
        axes.grid(alpha=0.3)
    figure.axes[0].set_ylabel("seconds, whole process, one thread")
    figure.axes[1].legend(loc="upper right")
    figure.savefig(picture, dpi=120)
