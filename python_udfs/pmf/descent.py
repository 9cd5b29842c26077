"""Minimise Q over non-negative G and F, for several starts at once.

G and F are improved in turn by coordinate descent on their weighted normal equations, and each is carried on
beyond its step while that keeps lowering the loss. Arrays have the start as their first axis and the factor
as their second, since one numpy call for all starts costs little more than one for a single start.
"""

from dataclasses import dataclass

import numpy as np
from threadpoolctl import ThreadpoolController

from python_udfs.arrays import FloatArray

OUTLIER_DISTANCE = 4.0  # In uncertainties.
MAX_STEPS = 5000
TOLERANCE = 1e-6  # The share by which the loss must still fall in _WINDOW steps.

_WINDOW = 20
_SWEEPS = 4
_BATCH_CELLS = 200_000  # Starts are taken together while their arrays stay in the processor's cache.


@dataclass(frozen=True)
class Pull:
    """The penalty weight sum((G - target)^2), with the target as factors by samples."""

    target: FloatArray
    weight: float


@dataclass(frozen=True)
class Minimum:
    """Where one start ended: G as factors by samples, and F as factors by species."""

    g: FloatArray
    f: FloatArray
    is_converged: bool


def _improved(
    own: FloatArray, other: FloatArray, weights: FloatArray, weighted_x: FloatArray, pull: Pull | None
) -> FloatArray:
    """One factor matrix after a few sweeps, with the other held. Weights have `own`'s axis last."""
    n_starts, p, size = own.shape
    pairs = (other[:, :, None] * other[:, None]).reshape(n_starts, p * p, -1)
    gram = pairs @ weights
    right = other @ weighted_x
    diagonal = gram[:, :: p + 1].copy()
    gram[:, :: p + 1] = 0
    gram = gram.reshape(n_starts, p, p, size)
    if pull is not None:
        diagonal += pull.weight
        right += pull.weight * pull.target
    if (is_empty := diagonal <= 0).any():
        # A factor that is zero on the other side keeps its values, and so may come back.
        diagonal[is_empty], right[is_empty] = 1.0, own[is_empty]
    own = own.copy()
    for _ in range(_SWEEPS):
        for k in range(p):
            best = right[:, k] - np.einsum("sjc,sjc->sc", gram[:, k], own)
            best /= diagonal[:, k]
            np.maximum(best, 0, out=own[:, k])
    return own


def _loss(
    x: FloatArray, inverse_u: FloatArray, g: FloatArray, f: FloatArray, robust: bool, pull: Pull | None
) -> tuple[FloatArray, FloatArray]:
    """Each start's loss, and the magnitudes of its scaled residuals r (signed unless robust).

    The robust loss is Huber's: r^2 up to 4, then 8 |r| - 16.
    """
    r = g.mT @ f
    r -= x
    r *= inverse_u
    if robust:
        np.abs(r, out=r)
        inner = np.minimum(r, OUTLIER_DISTANCE)
        loss = 2 * np.einsum("sij,sij->s", inner, r) - np.einsum("sij,sij->s", inner, inner)
    else:
        loss = np.einsum("sij,sij->s", r, r)
    if pull is not None:
        loss += pull.weight * ((g - pull.target) ** 2).sum(axis=(1, 2))
    return loss, r


def _descend_batch(
    x: FloatArray, u: FloatArray, g: FloatArray, f: FloatArray, robust: bool, pull: Pull | None
) -> list[Minimum]:
    inverse_u = 1 / u
    weights = plain_weights = inverse_u**2
    weighted_x = weights * x
    ended: dict[int, Minimum] = {}
    running = np.arange(len(g))
    loss, r = _loss(x, inverse_u, g, f, robust, pull)
    earlier_loss = loss
    g_step, f_ahead = g, f
    reach = np.full((len(g), 1, 1), 0.3)
    for step in range(1, MAX_STEPS + 1):
        if robust:
            weights = OUTLIER_DISTANCE * plain_weights / np.maximum(r, OUTLIER_DISTANCE)
            weighted_x = weights * x
        new_step = _improved(g, f_ahead, weights.mT, weighted_x.mT, pull)
        new_g = np.maximum(new_step + reach * (new_step - g_step), 0)
        new_f = _improved(f_ahead, new_g, weights, weighted_x, None)
        new_loss, new_r = _loss(x, inverse_u, new_g, new_f, robust, pull)
        f_ahead = np.maximum(new_f + reach * (new_f - f), 0)
        worse = ~(new_loss <= loss)
        if worse.any():
            new_g[worse] = new_step[worse] = g[worse]
            new_f[worse] = f_ahead[worse] = f[worse]
            new_loss[worse], new_r[worse] = loss[worse], r[worse]
        reach = np.where(worse[:, None, None], reach / 1.5, np.minimum(1.05 * reach + 0.005, 1))
        g, g_step, f, loss, r = new_g, new_step, new_f, new_loss, new_r
        if step % _WINDOW == 0:
            # A loss far below one is an exact fit, which may go on shrinking for ever.
            settled = earlier_loss - loss <= TOLERANCE * np.maximum(loss, 1)
            done = settled | (step == MAX_STEPS)
            for i in np.flatnonzero(done):
                ended[running[i]] = Minimum(g[i].copy(), f[i].copy(), bool(settled[i]))
            if done.all():
                break
            running = running[~done]
            g, g_step, f, f_ahead, loss, r, reach = (
                array[~done] for array in (g, g_step, f, f_ahead, loss, r, reach)
            )
            earlier_loss = loss
    return [ended[start] for start in sorted(ended)]


# The matrices are so thin that BLAS threads only wait for each other, ten times as long on a busy machine.
@ThreadpoolController().wrap(limits=1)  # type: ignore[untyped-decorator]
def descend(
    x: FloatArray, u: FloatArray, g: FloatArray, f: FloatArray, *, robust: bool, pull: Pull | None = None
) -> list[Minimum]:
    """The local minimum that each start leads to. `g` and `f` have the start as their first axis."""
    size = max(1, _BATCH_CELLS // max(x.size, g[0].size * g.shape[1]))
    return [
        minimum
        for first in range(0, len(g), size)
        for minimum in _descend_batch(x, u, g[first : first + size], f[first : first + size], robust, pull)
    ]
