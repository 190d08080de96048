"""NumPy and SciPy each bring their own pool of threads. On small matrices the two fight, and are ten times slower."""

from collections.abc import Callable
from functools import cache, wraps
from typing import Any, ParamSpec, TypeVar

_Arguments = ParamSpec("_Arguments")
_Value = TypeVar("_Value")


@cache
def _pools() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def on_one_thread(function: Callable[_Arguments, _Value]) -> Callable[_Arguments, _Value]:
    """The caller's own setting is restored afterwards."""

    @wraps(function)
    def limited(*arguments: _Arguments.args, **options: _Arguments.kwargs) -> _Value:
        with _pools().limit(limits=1, user_api="blas"):
            return function(*arguments, **options)

    return limited
