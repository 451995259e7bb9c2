"""`roomwright rank`."""

from __future__ import annotations

from pathlib import Path

import click
from rich import box
from rich.table import Table

from ...api.ranking import plot_ranking, rank
from ...formats.writing import check_target
from ...model import BriefError
from ...model.errors import located, unknown
from ...model.units import trimmed
from ...ranking.criteria import CRITERIA, criterion
from ...ranking.order import Ranking
from ...routing import read_result, write
from ..outputs import takes_outs
from ..summary import printable, terminal

_PICTURES = (".png", ".svg")


@click.command("rank", short_help="Order saved plans by your criteria.")
@click.argument("result", type=Path)
@click.option(
    "--by",
    multiple=True,
    metavar="CRITERION[=WEIGHT]",
    help=f"One of {', '.join(CRITERIA)}, or a room or flat and a side, such as "
    "kitchen:east. May be repeated.",
)
@click.option("--pareto", is_flag=True, help="Order by Pareto fronts, then by weights.")
@click.option(
    "--keep", multiple=True, metavar="PLANS", help="Plans you like, such as 1,4."
)
@click.option("--reject", multiple=True, metavar="PLANS", help="Plans you do not like.")
@click.option(
    "--plot", type=Path, metavar="FILE", help="A .png or .svg of the criteria."
)
@takes_outs("The plans in their new order: .3dm, .png, .json and more.")
def command(
    result: Path,
    by: tuple[str, ...],
    pareto: bool,
    keep: tuple[str, ...],
    reject: tuple[str, ...],
    plot: Path | None,
    outs: tuple[Path, ...],
) -> None:
    """Order the plans of a saved result by your criteria, without solving again.

    Plans are numbered from 1, as `solve` shows them. Exit 0: done. 2: bad input.
    """
    for path in outs:
        check_target(path)
    if plot:
        with located(plot):
            if plot.suffix.lower() not in _PICTURES:
                raise unknown("picture type", plot.suffix, _PICTURES)
            if plot.resolve() in [path.resolve() for path in outs]:
                raise BriefError("it is named for --plot and for --out. Rename one.")
    solved = read_result(result)
    ranking = rank(
        solved,
        dict(map(_weight, by)) or None,
        pareto=pareto,
        keep=_indices("--keep", keep, len(solved.plans)),
        reject=_indices("--reject", reject, len(solved.plans)),
    )
    for path in outs:
        write(ranking.result, path)
    if plot:
        plot_ranking(ranking, plot)
    console = terminal()
    console.print(_table(ranking), soft_wrap=False)
    if written := [str(path) for path in (*outs, plot) if path]:
        console.print(printable(f"Wrote {', '.join(written)}"))


def _weight(text: str) -> tuple[str, float]:
    name, sign, weight = text.rpartition("=")
    if not sign or ":" in weight:
        return text, 1.0
    try:
        return name, float(weight.replace(",", "."))
    except ValueError:
        raise BriefError(
            f"--by {text}: write the weight as a number, like {name}=2."
        ) from None


def _indices(option: str, given: tuple[str, ...], count: int) -> list[int]:
    numbers = {str(n + 1): n for n in range(count)}
    words = " ".join(given).replace(",", " ").split()
    for word in words:
        if word not in numbers:
            raise BriefError(f'{option}: there is no plan "{word}". Use 1 to {count}.')
    return [numbers[word] for word in words]


def _table(ranking: Ranking) -> Table:
    table = Table(box=box.SIMPLE_HEAD)
    criteria = [
        criterion(name).heading(ranking.source.units) for name in ranking.weights
    ]
    for heading in ("Rank", "Plan", "Weighted", "Front", *criteria):
        table.add_column(printable(heading), justify="right")
    for place, n in enumerate(ranking.order, 1):
        table.add_row(
            str(place),
            str(n + 1),
            f"{ranking.scores[n]:.2f}",
            str(ranking.fronts[n]),
            *(trimmed(ranking.values[name][n]) for name in ranking.weights),
        )
    return table
