"""The feed-forward classifier of Zawidzki et al. (2011).

One hidden layer of sigmoid neurons, trained by Levenberg-Marquardt from random weights.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]

_HIDDEN = 14
_TRIALS = 10
_MOST_STEPS = 60
_DECAY = 0.01  # keeps a network from learning a handful of examples by heart
_SETTLED = 1e-3  # the share of the error that a step must still gain


def classify(examples: Floats, labels: Floats, inputs: Floats) -> Floats:
    """Learn labels of 0 or 1, and return a value between them for each input row.

    It is the mean of several trials: there are too few examples to set some aside and
    choose the best trial by them.
    """
    centre, spread = inputs.mean(0), inputs.std(0)
    spread = np.where(spread > 1e-9, spread, 1.0)
    examples, inputs = (
        _with_bias((rows - centre) / spread) for rows in (examples, inputs)
    )
    rng = np.random.default_rng(0)
    trials = (_trained(examples, labels, rng) for _ in range(_TRIALS))
    return np.mean([_forward(weights, inputs)[0] for weights in trials], axis=0)


def _with_bias(rows: Floats) -> Floats:
    return np.column_stack([rows, np.ones(len(rows))])


def _sigmoid(x: Floats) -> Floats:
    return 0.5 + 0.5 * np.tanh(x / 2)


def _forward(weights: Floats, rows: Floats) -> tuple[Floats, Floats]:
    """Return the outputs, and the hidden layer with its bias."""
    first = weights[: -_HIDDEN - 1].reshape(-1, _HIDDEN)
    hidden = _with_bias(_sigmoid(rows @ first))
    return _sigmoid(hidden @ weights[-_HIDDEN - 1 :]), hidden


def _jacobian(weights: Floats, rows: Floats) -> tuple[Floats, Floats]:
    """Return the outputs, and how each changes with each weight."""
    outputs, hidden = _forward(weights, rows)
    slope = (outputs * (1 - outputs))[:, None]
    back = slope * weights[-_HIDDEN - 1 : -1] * hidden[:, :-1] * (1 - hidden[:, :-1])
    first = (rows[:, :, None] * back[:, None]).reshape(len(rows), -1)
    return outputs, np.hstack([first, slope * hidden])


def _trained(rows: Floats, labels: Floats, rng: np.random.Generator) -> Floats:
    def error(weights: Floats) -> float:
        misses = labels - _forward(weights, rows)[0]
        return float(misses @ misses + _DECAY * weights @ weights)

    weights = np.concatenate(
        [
            rng.normal(0, rows.shape[1] ** -0.5, rows.shape[1] * _HIDDEN),
            rng.normal(0, 1, _HIDDEN + 1),
        ]
    )
    damping, last = 1.0, error(weights)
    for _ in range(_MOST_STEPS):
        outputs, jacobian = _jacobian(weights, rows)
        downhill = jacobian.T @ (labels - outputs) - _DECAY * weights
        moved = weights + _step(jacobian, downhill, damping + _DECAY)
        gain = last - error(moved)
        if gain > 0:
            weights, last = moved, last - gain
            if gain < _SETTLED * last and damping < _DECAY:
                break
        damping *= 1 / 3 if gain > 0 else 4
    return weights


def _step(jacobian: Floats, downhill: Floats, ridge: float) -> Floats:
    """Solve (JᵀJ + ridge) step = downhill, in the smaller of its two forms."""
    examples, weights = jacobian.shape
    if weights <= examples:
        return np.linalg.solve(
            jacobian.T @ jacobian + ridge * np.eye(weights), downhill
        )
    small = jacobian @ jacobian.T + ridge * np.eye(examples)
    return (downhill - jacobian.T @ np.linalg.solve(small, jacobian @ downhill)) / ridge
