"""Finds the two columns of an edge list that hold the ends, by its header or for want of one."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from realnum_cli.formats.parsing.label_rows import Row
from realnum_cli.formats.parsing.labels import MISSING_VALUE, are_unlike, is_number, shape_of
from realnum_cli.formats.parsing.text import quoted
from realnum_cli.formats.parsing.value_names import Meaning, meaning_of
from realnum_cli.rigidity.errors import Refusal

# No vertex is called so. The second kind could be labels.
_END = r"from|to|source|src|target|dst|dest|destination"
_LIKELY_ENDS = (("u", "v"), ("i", "j"), ("tail", "head"), ("start", "end"), ("v", "w"))
_VERTEX = r"node|vertex|nodeid|id|name|label|v"
_VALUES = (Meaning.LENGTH, Meaning.SQUARE, Meaning.WEIGHT, Meaning.ERROR)
_NO_END = r"|#|id|index|idx|no|row|edge|edgeid|unnamed0|key|type"


class Columns(NamedTuple):
    ends: tuple[int, int] = (0, 1)
    header: Sequence[str] = ()


def _surely_named_ends(header: Sequence[str]) -> tuple[int, int] | None:
    names = list(map(_plain, header))
    for pattern in (_END, rf"({_VERTEX})?({_END})({_VERTEX})?"):
        places = [place for place, name in enumerate(names) if re.fullmatch(pattern, name)]
        if len(places) == 2:
            return places[0], places[1]
    return None


def named_ends(header: Sequence[str]) -> tuple[int, int] | None:
    """Also by names such as `u v`, or two that differ in their last sign: `station1 station2`."""
    if ends := _surely_named_ends(header):
        return ends
    names = list(map(_plain, header))
    for pair in _LIKELY_ENDS:
        if all(names.count(name) == 1 for name in pair):
            first, second = sorted(map(names.index, pair))
            return first, second
    by_stem = defaultdict(list)
    for place, name in enumerate(header):
        if meaning_of(name) in _VALUES:
            continue
        if match := re.fullmatch(r"(?i)(\D+?)[ _.]?\d|(\D+)[ _.][ab]|(node|vertex)[ab]", name):
            by_stem[match[match.lastindex or 0].lower()].append(place)
    pairs = {stem: places for stem, places in by_stem.items() if len(places) == 2}
    best = [p for stem, p in pairs.items() if re.fullmatch(_VERTEX, stem)] or [*pairs.values()]
    return (best[0][0], best[0][1]) if len(best) == 1 else None


def is_surely_header(row: Sequence[str]) -> bool:
    """By itself, without the rows below it."""
    has_value = any(meaning_of(name) in _VALUES for name in row)
    return bool(_surely_named_ends(row) or (has_value and named_ends(row)))


def names_vertices(row: Sequence[str]) -> bool:
    """As `u v`, `node1 node2` and `a b length` do, and `graph1 graph2` does not."""
    names = tuple(map(_plain, _at(named_ends(row) or (0, 1), row)))
    has_length = Meaning.LENGTH in map(meaning_of, row)
    pattern = r"(node|vertex|v)[\dab]" + ("|[a-z]" if has_length else "")
    return names in _LIKELY_ENDS or all(re.fullmatch(pattern, name) for name in names)


def find_columns(rows: Sequence[Row]) -> Columns:
    """`rows` are the file's first. If the result has a header, that is the first of them."""
    first = rows[0]
    rest = [row for row in rows if row.cells != first.cells]
    header = ["", *first.cells] if _lacks_name_of_index(first, rest) else first.cells
    free = [
        place
        for place, name in enumerate(header)
        if not re.fullmatch(_NO_END, _plain(name)) and meaning_of(name) not in _VALUES
    ]
    named = named_ends(header)
    ends = named or ((free[0], free[1]) if len(free) > 1 else (0, 1))
    words = _at(ends, header)
    labels = {cell for row in rest for cell in _at(ends, row.cells)}
    is_index = len(header) > 2 and not header[0] and len(free) > 1
    if not is_index and (
        len(words) < 2 or not all(words) or labels & set(words) or any(map(is_number, words))
    ):
        return Columns()

    is_unlike = are_unlike(words, labels)
    if named and (is_surely_header(header) or is_unlike):
        return Columns(ends, header)
    if is_index or _has_word_above_numbers(header, rest, ends):
        if not named:
            check_unnamed([row._replace(cells=_at(free, row.cells)) for row in rest])
        return Columns(ends, header)
    is_many = len(rest) > 2
    if (is_unlike and (is_many or all(map(is_number, labels)))) or (
        named and is_many and len(words[0]) == 1
    ):
        raise maybe_header(words[0], words[1], first.line)
    return Columns()


def _at(places: Sequence[int], row: Sequence[str]) -> list[str]:
    return [row[place] for place in places if place < len(row)]


def maybe_header(u: str, v: str, line: int) -> Refusal:
    return Refusal(
        f"{quoted(u)} and {quoted(v)} may be a header or an edge: start a header or a title "
        "with '#', or put the header 'source target' above the edges",
        line,
    )


def _plain(name: str) -> str:
    return re.sub(r"[ _.:-]", "", name.lower())


def _lacks_name_of_index(first: Row, rest: Sequence[Row]) -> bool:
    """R and pandas number the rows, and print nothing above those numbers."""
    if len(rest) < 3 or any(len(row.cells) != len(first.cells) + 1 for row in rest):
        return False
    index = [row.cells[0].strip("[,]") for row in rest]
    counts_up = any(index == [str(i + start) for i in range(len(rest))] for start in (0, 1))
    # The first column of a path or a cycle counts up too, but then the second has no repeats.
    has_repeats = len({row.cells[1] for row in rest}) < len(rest)
    is_header = not any(map(is_number, first.cells)) or first.cells[:2] == ["0", "1"]
    return counts_up and is_header and (has_repeats or not is_number(rest[0].cells[0]))


def _has_word_above_numbers(
    header: Sequence[str], rest: Sequence[Row], ends: tuple[int, int]
) -> bool:
    for place, name in enumerate(header):
        if (
            place not in ends
            and re.match(r"[^\W\d]", name)
            and not re.fullmatch(MISSING_VALUE, name)
        ):
            column = [cell for row in rest for cell in row.cells[place : place + 1] if cell]
            if column and all(map(is_number, column)):
                return True
    return False


def check_unnamed(rows: Sequence[Row]) -> None:
    """Further cells that look like labels must not make sense as labels."""
    table = [row.cells for row in rows if len(row.cells) > 1]
    labels = {cell for row in table for cell in row[:2]}
    shapes = set(map(_kind_of, labels))
    # Each row, as far as its cells look like labels.
    table = [
        row[: next((i for i, c in enumerate(row) if _kind_of(c) not in shapes), None)]
        for row in table
    ]
    wide = [row for row in table if len(row) > 2]
    is_triangle = len(table) == len(labels) == 3 and all(len(row) <= 3 for row in table)
    if not wide or is_triangle or (len(table) == 1 and len(wide[0]) == 3):
        return
    further = [cell for row in wide for cell in row[2:]]
    are_vertices = 2 * sum(cell in labels for cell in further) >= len(further)
    has_heads = len({row[0] for row in table}) == len(table)
    pairs = [frozenset(row[i : i + 2]) for row in table for i in range(0, len(row), 2)]
    # Without the first column, a graph with no fewer edges than vertices is left.
    is_dense = len({cell for row in wide for cell in row[1:3]}) <= len(wide)
    is_mixed = are_vertices or is_dense or len(further) > len(wide)
    if has_heads and len(set(further)) > 1 and is_mixed:
        meaning = "the first column may be an id, or each row a vertex with its neighbours"
    elif all(len(pair) == 2 for pair in pairs) and len(set(pairs)) == len(pairs):
        meaning = "a row may hold several edges"
    elif len(wide[0]) > len(table) + 2:
        meaning = "the edges may stand in columns"
    elif are_vertices and len(wide) < len(table) and len(further) > len(wide):
        meaning = "each row may list the neighbours of a vertex"
    else:
        return
    raise Refusal(
        f"the rows have more than two labels, so {meaning}: name the two columns in a header, "
        "as in 'id source target weight', or use --from adjlist",
        next(row.line for row in rows if len(row.cells) > 2),
    )


def _kind_of(cell: str) -> str:
    """Coarser than its shape, but a whole number differs from any other."""
    if is_number(cell):
        return "whole" if re.fullmatch(r"-?\d+(\.0*(e\+00)?)?", cell) else "number"
    return shape_of(cell[:1]).lower()
