"""Edge lists: one graph a file, one edge a line, with any labels."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import chain

from realnum_cli.formats import cells, limits
from realnum_cli.formats.edge_set import EdgeSet
from realnum_cli.formats.text import is_blank, quoted
from realnum_cli.rigidity.errors import Refusal
from realnum_cli.rigidity.graph import Edge, Graph, spanned_by

_HEADER = re.compile(
    r"u,v|i,j|from,to|(source|src),(target|dst|dest|destination)|tail,head|start,end"
    r"|(node|vertex|id|v)[ _]?(1|a),\4[ _]?(2|b)",
    re.IGNORECASE,
)
# Within what JSON readers hold exactly.
_PLAIN_NUMBER = re.compile(r"0|-?[1-9][0-9]{0,14}")


def read_edge_list(lines: Iterable[tuple[int, str]]) -> Graph:
    edge_set = EdgeSet()
    separator = first_line = None
    labels: dict[str, str] = {}  # one string for each label, however often it comes
    for number, line in lines:
        if is_blank(line.strip(",; \t")) or line.startswith("% "):
            continue
        if separator is None and (separator := cells.announced_separator(line)):
            continue
        separator = separator or _separator(line)
        first_line = first_line or number
        u, v = (labels.setdefault(label, label) for label in _ends(line, separator, number))
        edge_set.add(u, v, number)
        if len(labels) > limits.MAX_VERTICES:
            raise Refusal(f"more vertices than the limit of {limits.MAX_VERTICES:,}", number)
    if not edge_set.edges:
        raise Refusal("a graph without vertices: the file lists no edge")
    edges = _without_header(edge_set.edges, first_line)
    if _all_numbers(edges):
        edges = [(int(u), int(v)) for u, v in edges]
    else:
        _check_spellings(labels)
    return spanned_by(edges)


def write_edge_list(graph: Graph) -> str:
    if isolated := graph.isolated_vertices():
        raise Refusal(
            f"an edge list would lose the isolated vertex {quoted(isolated[0])}; use --to json"
        )
    return "".join(f"{_written(str(u))} {_written(str(v))}\n" for u, v in graph.edges)


def _written(label: str) -> str:
    return '"' + label.replace('"', '""') + '"' if re.search(r'[\s,;"#%{]', label) else label


def _separator(line: str) -> str:
    """Spaces, where they already give two labels and the other marks come later or in brackets."""
    line = re.sub(r'"[^"]*"|\([^()]*\)', "x", line.strip()).partition(" #")[0]
    if re.match(r"-?\d+ +-?\d+(\s|$)", line):
        return " "
    return cells.separator_of(line)


def _ends(line: str, separator: str, number: int) -> list[str]:
    # Tabs and spaces are often mixed, so a tab rules only the lines that have one.
    if separator in " \t":
        line = line.strip()
        separator = "\t" if separator == "\t" and "\t" in line else " "
        line = re.sub(r"\t+", "\t", line)
    if cells.ends_inside_quotes(line, separator):
        raise Refusal("a quote is never closed", number)
    row = cells.split_cells(line, separator)
    if len(row) < 2 or not all(row[:2]) or (row[1] == "#" and '"#"' not in line):
        raise Refusal(f"an edge needs two labels, and the line is {quoted(line)}", number)
    return row[:2]


def _all_numbers(edges: list[Edge]) -> bool:
    return all(_PLAIN_NUMBER.fullmatch(str(label)) for label in set(chain.from_iterable(edges)))


def _without_header(edges: list[Edge], line: int | None) -> list[Edge]:
    """Read as an edge, a header would be a second component, and turn the count into `inf`."""
    (u, v), *rest = edges
    if not rest or any(u in edge or v in edge for edge in rest):
        return edges
    if _HEADER.fullmatch(f"{u},{v}"):
        return rest
    if _all_numbers(rest) and not _all_numbers([(u, v)]):
        raise Refusal(
            f"{quoted(u)} and {quoted(v)} may be a header or an edge: "
            "start a header with '#', or move an edge further down",
            line,
        )
    return edges


def _check_spellings(labels: Iterable[str]) -> None:
    """`1` beside `1.0` or `01` is most likely one vertex, but may be two."""
    numbers = {
        label: match[1] for label in labels if (match := re.fullmatch(r"\+?0*(\d+)(\.0+)?", label))
    }
    for value, times in Counter(numbers.values()).items():
        if times > 1:
            first, second, *_ = (label for label in numbers if numbers[label] == value)
            raise Refusal(
                f"the labels {quoted(first)} and {quoted(second)} spell one number in two ways"
            )
