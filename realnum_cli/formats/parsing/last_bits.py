"""When the two halves of a computed matrix are one."""

import math

# A sum of some thousand products of doubles is off by fewer units of the last place than this.
_DOUBLE_NOISE = 64 * 2.0**-52
# Single precision leaves no room for more than the last divisions of a correlation.
_SINGLE_NOISE = 4 * 2.0**-23


def differ_in_last_bits(a: float, b: float, scale: float) -> bool:
    """Rounding in a Gram matrix goes by `scale`, the product of the two rows' norms."""
    if math.isclose(a, b, rel_tol=_DOUBLE_NOISE, abs_tol=_DOUBLE_NOISE * scale):
        return True
    are_singles = all(x % 1 and (math.frexp(x)[0] * 2**24).is_integer() for x in (a, b))
    return are_singles and math.isclose(a, b, rel_tol=_SINGLE_NOISE)
