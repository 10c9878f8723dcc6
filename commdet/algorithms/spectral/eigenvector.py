"""The Fiedler vector: the eigenvector of the Laplacian D − A for its second lowest eigenvalue.

Of all ways to give the nodes numbers x that add up to 0 and whose squares add up to 1, it has the
least Σ (x_i − x_j)² over the edges. That least sum is the eigenvalue.

>>> path = sparse.csr_array([[0, 1, 0], [1, 0, 1], [0, 1, 0]])
>>> round(fiedler(path).value, 9), fiedler(path).vector.round(3).tolist()
(1.0, [0.707, 0.0, -0.707])
"""

import warnings
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components, laplacian

from commdet.core.arrays import Floats
from commdet.core.ordering import TIE

MOST_DENSE = 600
"""Up to this many nodes, all the eigenvectors are worked out."""
MOST_ITERATIONS = 2000
ZERO = 1e-9
"""An entry this small beside the largest is rounding."""


class Fiedler(NamedTuple):
    """λ₂ and its vector, in which the first entry that is not 0 is positive."""

    value: float
    vector: Floats
    is_one_of_several: bool = False
    """Whether λ₂ is known to be repeated, so that other vectors would do as well."""


def fiedler(adjacency: sparse.csr_array) -> Fiedler:
    """The Fiedler vector of two nodes or more. If they are in pieces, it sets the first apart."""
    pieces, piece = connected_components(adjacency, directed=False)
    if pieces > 1:
        apart = (piece == piece[0]) - np.mean(piece == piece[0])
        return Fiedler(0.0, apart / np.linalg.norm(apart), pieces > 2)
    scale = adjacency.sum(axis=1).max()  # which brings every eigenvalue to 2 or less
    matrix = sparse.csr_array(laplacian(adjacency / scale))
    value, basis = _exactly(matrix) if len(piece) <= MOST_DENSE else _by_iteration(matrix)

    # A solver may return any basis, of either sign. The vector that favours the first node most
    # is the same in all of them.
    reach = np.linalg.norm(basis, axis=1)
    vector = basis @ basis[np.argmax(reach > 1e-6 * reach.max())]
    vector[abs(vector) < ZERO * abs(vector).max()] = 0
    return Fiedler(
        max(float(value * scale), 0.0), vector / np.linalg.norm(vector), basis.shape[1] > 1
    )


def _exactly(matrix: sparse.csr_array) -> tuple[float, Floats]:
    """λ₂ and all its eigenvectors. Adding a constant lifts the constant vector's 0 to the top."""
    values, vectors = np.linalg.eigh(matrix.toarray() + 3 / matrix.shape[0])
    return values[0], vectors[:, values <= values[0] * (1 + TIE) + 1e-14]


def _by_iteration(matrix: sparse.csr_array) -> tuple[float, Floats]:
    """λ₂ and one eigenvector.

    Iteration is quick on a well-knit network. It crawls on a long thin one, such as a ring or a
    grid, and that is just the kind whose matrix is cheap to factorise.
    """
    from scipy.sparse.linalg import lobpcg

    n, degree = matrix.shape[0], matrix.diagonal()
    start, tolerance = np.random.RandomState(0).normal(size=(n, 1)), 1e-10 * degree.mean()
    with warnings.catch_warnings(action="ignore"):  # that it has not converged is tested below
        values, vectors = lobpcg(
            matrix,
            start,
            M=sparse.diags_array(1 / degree),
            Y=np.ones((n, 1)),
            tol=tolerance,
            maxiter=MOST_ITERATIONS,
            largest=False,
        )
    if np.linalg.norm(matrix @ vectors - values * vectors) < 100 * tolerance:
        return values[0], vectors
    return _by_factorising(matrix, vectors[:, 0])


def _by_factorising(matrix: sparse.csr_array, start: Floats) -> tuple[float, Floats]:
    """λ₂'s vector is the leading one of the inverse, among vectors that add up to 0."""
    from scipy.sparse.linalg import LinearOperator, eigsh, splu

    invertible = sparse.csc_array(matrix + 1e-12 * sparse.eye_array(len(start)))
    factors = splu(invertible, "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})

    def inverse(x: Floats) -> Floats:
        solved: Floats = factors.solve(x - x.mean())
        solved -= solved.mean()
        return solved

    vectors = eigsh(LinearOperator(matrix.shape, inverse, dtype=float), 1, v0=start, tol=1e-10)[1]
    return vectors[:, 0] @ matrix @ vectors[:, 0], vectors
