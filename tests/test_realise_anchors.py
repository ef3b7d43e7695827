"""Exact lengths with anchors."""

import json
import random
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from frameworks import PRISM, drawn, random_points, random_rigid_graph, summary, with_lengths
from support import documents, thorough

import realnum_cli as realnum

CORNERS = {"a": (0, 0), "b": (6, 0), "c": (0, 8)}
ON_A_LINE = {"a": (0, 0), "b": (6, 0), "c": (3, 0)}


def places(result, vertex):
    at = result.vertices.index(vertex)
    return sorted(np.round(one.positions[at], 9).tolist() for one in result.realisations)


def star(*lengths):
    return with_lengths([(end, "p") for end in "abc"[: len(lengths)]], lengths)


def test_two_anchors_tell_mirror_images_apart():
    result = realnum.realise(star(5, 5), anchors={"a": (10, 1), "b": (10, 7)})
    assert summary(result) == ("proved", 2, 2, 2)
    assert places(result, "p") == [[6, 4], [14, 4]] and places(result, "b") == [[10, 7]] * 2


def test_three_anchors_fix_a_point():
    result = realnum.realise(star(5, 5, 5), anchors=CORNERS)
    assert summary(result) == ("proved", 1, 1, 1) and places(result, "p") == [[3, 4]]


def test_three_anchors_on_a_line_leave_both_sides():
    result = realnum.realise(star(5, 5, 4), anchors=ON_A_LINE)
    assert summary(result) == ("proved", 2, 2, 2) and places(result, "p") == [[3, -4], [3, 4]]


def test_a_platform_on_three_pivots_in_a_line_has_twelve_poses_and_not_twice_that():
    """A fibre has no more isolated points than a generic one, and that has the prism's 12."""
    legs = with_lengths(PRISM[3:], [3, 4, 5, 4.1, 3.3, 5.2])
    result = realnum.realise(legs, anchors={1: (0, 0), 2: (2, 0), 3: (7, 0)})
    assert summary(result)[:3] == ("proved", 12, 12)
    assert places(result, 4) == sorted([x, -y] for x, y in places(result, 4)) != []


@pytest.mark.parametrize(("length", "status", "real"), [(6, "proved", 2), (7, "special", 0)])
def test_an_edge_between_anchors_must_agree_with_them(length, status, real):
    graph = star(5, 5)
    graph.add_edge("a", "b", length=length)
    result = realnum.realise(graph, anchors={"a": (0, 0), "b": (6, 0)})
    assert (result.status, result.real) == (status, real)


@pytest.mark.parametrize(
    ("anchors", "options", "words"),
    [
        ({"a": (0, 0)}, {}, "too few anchors"),
        ({"a": (1, 1), "b": (1, 1)}, {}, "do not stop a rotation"),
        ({"a": (0, 0, 1), "b": (0, 0, -1)}, {"sphere": True}, "do not stop a rotation"),
        ({v: (*p, 0) for v, p in ON_A_LINE.items()}, {"dim": 3}, "do not stop a rotation"),
    ],
)
def test_anchors_that_let_it_turn(anchors, options, words):
    with pytest.raises(realnum.Refusal, match=words):
        realnum.realise(star(1, 1, 1), anchors=anchors, **options)


@pytest.mark.parametrize("sphere", [False, True])
@pytest.mark.parametrize("known", [2, 3, 5])
def test_a_drawing_keeps_its_frame(known, sphere):
    rng = random.Random(known)
    graph = random_rigid_graph(7, 0, rng)
    points = random_points(graph, rng, sphere)
    anchors = {v: points[v] for v in rng.sample(list(graph), known)}
    result = realnum.realise(drawn(graph, points), anchors=anchors, sphere=sphere)
    count = realnum.count(nx.compose(graph, nx.complete_graph(anchors)), sphere=sphere)
    assert (result.status, result.found) == ("proved", count * (2 if known == 2 else 1))
    assert np.allclose(result.realisations[0].positions, [points[v] for v in result.vertices])


@thorough
def test_a_picture_marks_the_anchors():
    pytest.importorskip("matplotlib")
    linkage = {"edges": [["a", "p"], ["b", "p"]], "lengths": [5, 5]}
    Path("a.json").write_text(json.dumps(linkage | {"anchors": {"a": [0, 0], "b": [6, 0]}}))
    (answer,) = documents("realise", "a.json", "--draw", "a.svg")
    assert answer["anchors"] == {"a": [0, 0], "b": [6, 0]}
    assert Path("a.svg").read_text().count("fill: #882255") == 4
