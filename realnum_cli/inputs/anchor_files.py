"""The file that --anchors names."""

from realnum_cli.formats.anchor_tables import read_anchor_table
from realnum_cli.formats.problems.points import Anchors
from realnum_cli.inputs.errors import Unreadable
from realnum_cli.inputs.sources import Source
from realnum_cli.rigidity.errors import Refusal


def read_anchor_file(path: str) -> Anchors:
    source = Source(path)
    try:
        return read_anchor_table(source.lines(), source.name)
    except Unreadable as error:
        raise Refusal(f"{source.name}: {error}") from None
    except Refusal as refusal:
        raise Refusal(f"{source.name}:{refusal.line or 1}: {refusal}") from None
