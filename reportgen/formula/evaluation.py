"""The value and the dimension of a tree."""

import math
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from reportgen.formula.tree import (
    Call,
    Constant,
    Expr,
    Power,
    Product,
    Quotient,
    Sum,
    Symbol,
    children,
    symbols,
)
from reportgen.units.kinds import Kind
from reportgen.units.rounding import significant

Array: TypeAlias = NDArray[np.float64]

FUNCTIONS: dict[str, Callable[..., Any]] = {
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "sinh": np.sinh,
    "cosh": np.cosh,
    "tanh": np.tanh,
    "exp": np.exp,
    "ln": np.log,
    "log10": np.log10,
    "sqrt": np.sqrt,
    "abs": np.abs,
    "sign": np.sign,
    "floor": np.floor,
    "ceil": np.ceil,
    "mod": np.mod,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
}
_MOST_DIGITS = 12


def _value(expr: Expr, values: Mapping[str, float | Array]) -> Any:
    parts = [_value(child, values) for child in children(expr)]
    match expr:
        case Constant(value):
            return np.float64(value)
        case Symbol(name, value):
            return np.asarray(values.get(name, value), dtype=float)
        case Sum(terms):
            result = sum(sign * part for (sign, _), part in zip(terms, parts, strict=True))
            # What is left of equal terms is float noise, and would print as 3.553 × 10⁻¹⁵.
            return np.where(abs(result) < 1e-13 * sum(map(abs, parts)), 0.0, result)
        case Product():
            return math.prod(parts)
        case Quotient():
            return parts[0] / parts[1]
        case Power():
            return parts[0] ** parts[1]
        case Call(function):
            return FUNCTIONS[function](*parts)
    raise TypeError(f"{type(expr).__name__} is notation only")


def evaluate(expr: Expr, values: Mapping[str, float] | None = None) -> float:
    """The SI value, with `values` in place of the symbols that they name."""
    with np.errstate(all="ignore"):
        return float(_value(expr, values or {}))


def tabulate(expr: Expr, variable: Symbol, at: Array) -> Array:
    """The values over an array of one variable; NaN or infinite where it is undefined."""
    with np.errstate(all="ignore"):
        return np.full(at.shape, _value(expr, {variable.name: at}), dtype=float)


def _dimension(expr: Expr) -> Array | None:
    """Powers of mass, length and time; None for a bare zero, which suits any dimension."""
    if isinstance(expr, Constant) and expr.value == 0:
        return None
    if isinstance(expr, Constant | Symbol):
        return np.array(expr.kind.dimension[:3], dtype=float)
    found = [_dimension(child) for child in children(expr)]
    known = [part for part in found if part is not None]
    parts = [np.zeros(3) if part is None else part for part in found]
    match expr:
        case Product():
            return np.asarray(np.sum(parts, axis=0))
        case Quotient():
            return parts[0] - parts[1]
        case Power(_, exponent) if not parts[1].any():
            return parts[0] * evaluate(exponent) if parts[0].any() else parts[0]
        case Call("sqrt"):
            return parts[0] / 2
        case Sum() | Call("min" | "max" | "abs") if all((p == known[0]).all() for p in known):
            return known[0] if known else None
        case Call() if not np.any(parts):
            return parts[0]
    raise TypeError(f"mixed dimensions in {expr}")


def check_dimension(expr: Expr, kind: Kind) -> None:
    """Raise TypeError unless the tree gives this kind's dimension: a fault in a chapter."""
    dimension = _dimension(expr)
    if dimension is not None and tuple(dimension) != kind.dimension[:3]:
        raise TypeError(f"{expr} is not {kind.described}")


def digits_to_reproduce(expr: Expr, digits: int) -> int:
    """How many digits the operands need for a calculator to give the printed result.

    Usually `digits`; more where nearly equal numbers are subtracted, or roundings pile up.
    """
    exact = evaluate(expr)
    for shown in range(digits, _MOST_DIGITS):
        rounded = {
            s.name: float(significant(s.value / s.kind.scale, shown)) * s.kind.scale
            for s in symbols(expr)
        }
        if math.isclose(evaluate(expr, rounded), exact, rel_tol=5 * 10.0**-digits):
            return shown
    return _MOST_DIGITS
