"""A digest of a function, which changes if its code does, or anything that it uses."""

import functools
import hashlib
import io
import pickle
import sys
import sysconfig
import types
from collections.abc import Iterator
from pathlib import Path
from typing import Any

_INSTALLED = tuple({Path(sysconfig.get_path(name)) for name in ("stdlib", "platstdlib", "purelib", "platlib")})


def digest(function: Any) -> str:
    """Your own functions, classes and modules count by their content, and installed ones by their name and version."""
    content = io.BytesIO()
    _Describer(content).dump(function)
    return hashlib.sha256(content.getvalue()).hexdigest()[:32]


def _described(*parts: Any) -> None:
    """Stands in the pickle for what is described there. The pickle is never loaded."""


class _Describer(pickle.Pickler):
    def persistent_id(self, value: Any) -> Any:
        """The order of a set, and whether two equal texts are one object, differ from one run of Python to the next."""
        if type(value) is str:
            return value.encode(errors="backslashreplace")
        return sorted(map(digest, value)) if type(value) in (set, frozenset) else None

    def reducer_override(self, value: Any) -> Any:
        if value is _described:
            return NotImplemented
        parts = _parts(value)
        if parts is None:
            try:
                return value.__reduce_ex__(4)
            except Exception:
                # A lock or an open file has no content that could be compared.
                parts = [type(value), getattr(value, "__dict__", None)]
        # As the state, the parts may lead back to the value itself.
        return _described, (), parts


def _parts(value: Any) -> list[Any] | None:
    """None for data, which is pickled as it is."""
    if isinstance(value, types.CodeType):
        return [value.co_code, value.co_consts, value.co_names, value.co_varnames]
    if isinstance(value, types.ModuleType):
        return [value.__name__, getattr(value, "__version__", None)]
    if isinstance(value, types.FunctionType) and _is_own(value.__globals__.get("__file__"), value.__module__):
        cells = [_contents(cell) for cell in value.__closure__ or ()]
        return [value.__code__, value.__defaults__, value.__kwdefaults__, value.__dict__, cells, list(_used(value))]
    if isinstance(value, type) and _is_own(
        getattr(sys.modules.get(value.__module__), "__file__", None), value.__module__
    ):
        own = {name: member for name, member in vars(value).items() if callable(member) or not name.startswith("__")}
        return [value.__qualname__, value.__bases__, own]
    if isinstance(value, type | types.FunctionType):
        package = sys.modules.get(str(value.__module__).partition(".")[0])
        return [value.__module__, value.__qualname__, package, getattr(value, "__wrapped__", None)]
    if isinstance(value, property):
        return [value.fget]
    if isinstance(value, functools.cached_property):
        return [value.func]
    if isinstance(value, staticmethod | classmethod | types.MethodType):
        return [value.__func__, getattr(value, "__self__", None)]
    return [value.__wrapped__] if "__wrapped__" in getattr(value, "__dict__", {}) else None


def _used(function: types.FunctionType) -> Iterator[tuple[str, Any]]:
    """The globals that it names, and what it names of your own modules."""
    names = sorted(_names(function.__code__))
    # A module may also be held in a closure, or be imported within the function.
    modules = [*map(_contents, function.__closure__ or ()), *map(sys.modules.get, names)]
    spaces = [function.__globals__, *(vars(module) for module in modules if _is_own_module(module))]
    for space in spaces:
        for name in names:
            if name in space:
                yield name, space[name]
                if _is_own_module(space[name]) and not any(vars(space[name]) is known for known in spaces):
                    spaces.append(vars(space[name]))


def _names(code: types.CodeType) -> set[str]:
    inner = (_names(constant) for constant in code.co_consts if isinstance(constant, types.CodeType))
    return set(code.co_names).union(*inner)


def _contents(cell: types.CellType) -> Any:
    try:
        return cell.cell_contents
    except ValueError:
        return None


def _is_own_module(module: Any) -> bool:
    return isinstance(module, types.ModuleType) and _is_own(getattr(module, "__file__", None), module.__name__)


def _is_own(file: str | None, module: str | None) -> bool:
    """A notebook's code has no file, and nor has a module that is built into Python."""
    if file is None or module == "__main__":
        return str(module).partition(".")[0] not in sys.builtin_module_names
    path = Path(file)
    return not (
        "site-packages" in path.parts
        or path.parent == Path(__file__).parent
        or any(map(path.is_relative_to, _INSTALLED))
    )
