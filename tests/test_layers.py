"""Data flows one way, so imports never point back."""

import re

import pytest
from support import TOP

LAYERS = [
    "native",
    "solver",
    "rigidity",
    "realisations",
    "render",
    "formats",
    "inputs",
    "pipeline",
    "extremal",
    "library",
    "commands",
]


@pytest.mark.parametrize("layer", LAYERS)
def test_a_folder_imports_only_from_those_below_it(layer):
    sources = "".join(path.read_text() for path in (TOP / "realnum_cli" / layer).rglob("*.py"))
    imported = set(re.findall(r"(?m)^ *(?:from|import) realnum_cli\.(\w+)", sources))
    assert sources and imported <= set(LAYERS[: LAYERS.index(layer) + 1])
