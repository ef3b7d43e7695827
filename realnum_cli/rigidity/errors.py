"""The failure of one graph."""


class Refusal(Exception):
    """A record has no answer. The message is the cause, and the run goes on."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line
