"""The commands as data, and their man pages."""

import re
from typing import NamedTuple


class Option(NamedTuple):
    names: list[str]  # none for an argument
    value: str  # empty for a flag
    help: str
    choices: list[str]


class Page(NamedTuple):
    command: str  # empty for realnum itself
    summary: str
    paragraphs: list[str]
    options: list[Option]
    examples: dict[str, str]

    @property
    def name(self) -> str:
        return f"realnum-{self.command}" if self.command else "realnum"

    @property
    def flags(self) -> list[Option]:
        return [option for option in self.options if option.names]

    @property
    def takes_files(self) -> bool:
        return any("INPUT" in option.value for option in self.options)


_EXIT_CODES = {
    "0": "Every record was answered; inf is an answer.",
    "1": "A record or a shard failed or timed out, or the output could not be written.",
    "2": "Bad usage, or a file that cannot be read.",
    "130": "Interrupted by Ctrl-C.",
    "141": "The output's pipe was closed.",
}
_INPUT = {
    "graph6, sparse6": "As nauty writes them, with or without a header. Later fields are ignored.",
    "int": "The adjacency matrix's upper triangle as one number, such as 7916; or a list of "
    "those in braces or brackets.",
    "json": 'An object such as {"vertices": 3, "edges": [[0,1],[1,2]]}, or a bare list of edges.',
    "edgelist": "A file of one graph, two labels a line. Chosen by --from edgelist or the "
    "endings .edges and .edgelist.",
}
_INPUT_NOTE = (
    "Files may be packed with gzip, bzip2 or xz. A record that fails is named on standard error "
    "with its file, line and cause, and the run goes on."
)
_ENVIRONMENT = {
    "NO_COLOR": "Turns colour off.",
    "REALNUM_PORTABLE": "Uses the kernels that were built without AVX2.",
    "REALNUM_TRACEBACK": "Shows where an internal error arose, for a bug report.",
}


def man_page(page: Page, all_pages: list[Page], version: str) -> str:
    arguments = [option.value for option in page.options if not option.names] or ["COMMAND ..."]
    lines = [
        f'.TH {page.name.upper()} 1 "" "realnum {version}" "User Commands"',
        *(".nh", ".ad l"),
        *(".SH NAME", f"{page.name} \\- {_roff(page.summary[0].lower() + page.summary[1:-1])}"),
        *(
            ".SH SYNOPSIS",
            f".B realnum {page.command}".strip(),
            " ".join(["[OPTIONS]", *arguments]),
        ),
        *(".SH DESCRIPTION", "\n.PP\n".join(map(_roff, page.paragraphs))),
    ]
    if not page.command:
        lines += _section("COMMANDS", {p.command: p.summary for p in all_pages if p.command})
    lines += _section(
        "OPTIONS", {f"{', '.join(o.names)} {o.value}".strip(): o.help for o in page.options}
    )
    if page.takes_files or not page.command:
        lines += [*_section("INPUT", _INPUT), ".PP", _roff(_INPUT_NOTE)]
    lines += _section("EXAMPLES", page.examples) + _section("EXIT STATUS", _EXIT_CODES)
    if not page.command:
        lines += _section("ENVIRONMENT", _ENVIRONMENT)
    others = [p.name for p in all_pages if p != page and not (page.command and p.command)]
    lines += [".SH SEE ALSO", ",\n".join(rf"\fB{name}\fR(1)" for name in [*others, "nauty-geng"])]
    return "\n".join(lines) + "\n"


def _section(title: str, entries: dict[str, str]) -> list[str]:
    return [
        f".SH {title}",
        *(f".TP\n\\fB{_roff(term)}\\fR\n{_roff(text)}" for term, text in entries.items()),
    ]


def _roff(text: str) -> str:
    """Hyphens and quotes stay ASCII, so that examples can be pasted."""
    escapes = {"\\": r"\e", "-": r"\-", "'": r"\(aq", "^": r"\(ha"}
    return re.sub(r"^\.", r"\\&.", "".join(escapes.get(c, c) for c in text))
