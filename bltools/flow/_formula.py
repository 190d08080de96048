"""Arithmetic typed by a user, evaluated from its syntax tree and never run as Python."""

import ast
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core.checks import Array, numbers
from ..errors import InputError

_OPERATORS: dict[type, Any] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: np.power,
    ast.USub: np.negative,
    ast.UAdd: np.positive,
}
_FUNCTIONS: dict[str, Any] = {
    name: getattr(np, name)
    for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "log", "log10", "sqrt", "abs")
} | {
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "ln": np.log,
    "min": np.minimum,
    "max": np.maximum,
}
_LONGEST = 300


def _value(node: ast.expr, names: dict[str, Any]) -> Any:
    match node:
        case ast.Constant(value=int() | float() as constant) if not isinstance(constant, bool):
            return np.float64(constant)  # a float, so that 9**9**9 overflows at once instead of running on
        case ast.Name(id=name) if name in names:
            return names[name]
        case ast.BinOp(op=operator) if type(operator) in _OPERATORS:
            return _OPERATORS[type(operator)](_value(node.left, names), _value(node.right, names))
        case ast.UnaryOp(op=sign) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](_value(node.operand, names))
        case ast.Call(func=ast.Name(id=name), keywords=[]) if (
            name in _FUNCTIONS and len(node.args) == _FUNCTIONS[name].nin
        ):
            return _FUNCTIONS[name](*(_value(argument, names) for argument in node.args))
    raise InputError(
        f"the formula cannot contain {ast.unparse(node)[:40]!r}; it may use numbers, + - * / ^, "
        f"the names {', '.join(names)}, and {', '.join(_FUNCTIONS)}"
    )


def formula(text: str, x: ArrayLike, **constants: float) -> Array:
    """Evaluate typed arithmetic. It is never run as Python.

    Parameters
    ----------
    text : str
        Up to 300 characters of numbers, ``+ - * / ^``, brackets, x, pi, e, the constants, and functions
        such as sin (in radians), exp, log, sqrt, tanh, min and max.
    x : float or array
        Where to evaluate it.
    **constants : float
        Further names that the formula may use.

    Returns
    -------
    array
        The value at each x.

    Examples
    --------
    >>> formula("U*(1 - x^2)", [0.0, 0.5], U=20.0)
    array([20., 15.])
    """
    x = numbers("x", x)
    if not isinstance(text, str) or not 0 < len(text.strip()) <= _LONGEST:
        raise InputError(f"the formula must be text of 1 to {_LONGEST} characters, such as '30*(1 - x/8)'")
    try:
        tree = ast.parse(text.strip().replace("^", "**").replace("−", "-"), mode="eval")
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise InputError(
            f"the formula {text!r} cannot be read; check its brackets, and write 2*x for 2x"
        ) from None
    names = {"x": x, "pi": np.pi, "e": np.e} | {
        name: numbers(name, value) for name, value in constants.items()
    }
    with np.errstate(all="ignore"):
        values = _value(tree.body, names) + np.zeros_like(x)
    if not np.isfinite(values).all():
        raise InputError(
            f"the formula {text!r} has no finite value at x = {x.flat[np.argmin(np.isfinite(values))]:g}"
        )
    return np.asarray(values)
