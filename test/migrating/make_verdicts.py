"""Writes verdicts.json: what NumPy and pytest say of values on either side of each bound in docs/migrating.md.

PyTorch's and Julia's rows are their documented formulas, worked out by NumPy. Format the result with Prettier.
"""
import json
import pathlib
import warnings

import numpy as np
from numpy.testing import assert_allclose, assert_array_almost_equal, assert_array_equal, assert_array_max_ulp
from pytest import approx

warnings.simplefilter("ignore")
random = np.random.default_rng(1)
SPECIAL = [(np.nan, np.nan), (np.nan, 1), (np.inf, np.inf), (-np.inf, np.inf), (-0.0, 0)]
TORCH = {"float64": (1e-7, 1e-7), "float32": (1.3e-6, 1e-5), "float16": (1e-3, 1e-5)}


def assert_close(r, e):
    rtol, atol = TORCH[r.dtype.name]
    return np.allclose(r.astype(float), e.astype(float), rtol, atol)


def norm(x):
    return np.hypot.reduce(np.abs(x))


def isapprox(r, e, atol=0):
    rtol, distance = 0 if atol else np.sqrt(np.finfo(float).eps), norm(r - e)
    if not np.isfinite(distance):
        return all(a == b or (np.isfinite(a - b) and isapprox(a, b, atol)) for a, b in zip(r, e))
    return distance <= max(atol, rtol * max(norm(r), norm(e)))


def passes(call, r, e, names):
    try:
        result = eval(call, globals(), {"r": r, "e": e, "number": e[0], **names})
    except AssertionError:
        return False
    return bool(result) if isinstance(result, (bool, np.bool_)) else True


def cases(before, dtype="float64", size=2, slack=0, **names):
    """Bisects the bits of the first number's error. With `slack`, both cases keep that share away from the boundary."""
    call = before.replace("`", "").split(", of ")[0]
    vector = lambda x, rest: np.array([x] + [rest] * (size - 1), dtype)
    pairs = []
    for x in [0, 1, *(random.uniform(-9, 9) * 10.0**power for power in (-13, -6, -2, 0, 3))]:
        e, sign = vector(x, x), random.choice([-1, 1])
        low, high = 0.0, 2 + abs(x)
        off = lambda error: vector(float(e[0]) + sign * error, x)
        for _ in range(64):
            middle = np.int64(sum(np.array([low, high]).view("int64").tolist()) // 2).view(float)
            low, high = (middle, high) if passes(call, off(middle), e, names) else (low, middle)
        pairs += [(off(low * (1 - slack)), e), (off(high * (1 + slack)), e)]
    pairs += [(vector(r, e), vector(e, e)) for r, e in SPECIAL]
    text = lambda values: " ".join(json.dumps(float(x)) for x in values)
    verdicts = [[text(r), text(e), passes(call, r, e, names)] for r, e in pairs]
    return {"before": before, "dtype": dtype, "names": names, "cases": verdicts}


ROWS = [
    cases("`assert_allclose(r, e)`"),
    cases("`assert_allclose(r, number)`"),
    cases("`np.allclose(r, e)`"),
    cases("`assert_array_equal(r, e)`"),
    cases("`assert_array_max_ulp(r, e, n)`", n=3),
    cases("`assert_array_max_ulp(r, e, n)`", "float32", n=2),
    *(cases("`assert_array_almost_equal(r, e, n)`", size=1, n=n) for n in (0, 3, 6)),
    cases("`r == approx(e)`", size=1),
    cases("`r == approx(e, rel=bound)`", size=1, bound=1e-3),
    cases("`r == approx(e, abs=bound)`", size=1, bound=1e-3),
    cases("`r == approx(e, nan_ok=True)`", size=1),
    *(cases("assert_close(r, e)", dtype, size=1) for dtype in TORCH),
    cases("`isapprox(r, e)`, of numbers", size=1, slack=1e-6),
    cases("`isapprox(r, e)`, of arrays", slack=1e-6),
    cases("`isapprox(r, e, atol=bound)`, of arrays", slack=1e-6, bound=1e-3),
]
pathlib.Path(__file__).with_name("verdicts.json").write_text(json.dumps(ROWS))
