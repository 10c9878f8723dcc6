"""The p-value of a test by shuffling."""

import numpy as np
from numpy.typing import ArrayLike

from commdet.core.ordering import TIE

LEVEL = 0.05
"""A p at or below this is taken as more than chance."""


def p_value(observed: float, shuffled: ArrayLike) -> float:
    """(1 + the shuffles that score at least as high) / (1 + the shuffles), so never 0.

    >>> p_value(0.4, [0.1, 0.4, 0.2])
    0.5
    """
    scores = np.asarray(shuffled)
    return (1 + int((scores >= observed - TIE * max(abs(observed), 1)).sum())) / (1 + len(scores))
