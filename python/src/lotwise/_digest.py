"""A digest of a function, which changes if its code does, or anything that it uses."""

import contextlib
import dis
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
            with contextlib.suppress(Exception):
                if not isinstance(reduced := value.__reduce_ex__(4), str):
                    return reduced
            # Pickle knows it only by name, as a cached function; or not at all, as a lock or an open file.
            parts = [type(value), getattr(value, "__name__", None), getattr(value, "__dict__", None)]
        # As the state, the parts may lead back to the value itself.
        return _described, (), parts


def _parts(value: Any) -> list[Any] | None:
    """None for data, which is pickled as it is."""
    if isinstance(value, types.CodeType):
        return [value.co_code, value.co_consts, value.co_names, value.co_varnames]
    if isinstance(value, types.ModuleType) and _is_own(vars(value).get("__file__"), value.__name__):
        return [value.__name__, sorted(entry for entry in vars(value).items() if not entry[0].startswith("__"))]
    if isinstance(value, types.ModuleType):
        return [value.__name__, getattr(value, "__version__", None)]
    if isinstance(value, types.FunctionType) and _is_own(value.__globals__.get("__file__"), value.__module__):
        cells = [_contents(cell) for cell in value.__closure__ or ()]
        return [value.__code__, value.__defaults__, value.__kwdefaults__, value.__dict__, cells, _used(value)]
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
    return [dict(value)] if isinstance(value, types.MappingProxyType) else None


def _used(function: types.FunctionType) -> list[Any]:
    """The globals that it names, and the modules that it imports."""
    codes = list(_codes(function.__code__))
    names = sorted({name for code in codes for name in code.co_names} & function.__globals__.keys())
    modules = [module for code in codes for module in _imported(code, function.__globals__)]
    return [[(name, function.__globals__[name]) for name in names], modules]


def _codes(code: types.CodeType) -> Iterator[types.CodeType]:
    """With those of the functions inside it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _codes(constant)


def _imported(code: types.CodeType, namespace: dict[str, Any]) -> Iterator[types.ModuleType]:
    """Runs its imports, each of which follows the instructions that load its level and its list of names."""
    steps = [step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG"]
    for level, names, step in zip(steps, steps[1:], steps[2:], strict=False):
        if step.opname == "IMPORT_NAME":
            # An import that fails is the function's to report, or to catch.
            with contextlib.suppress(Exception):
                yield __import__(step.argval, namespace, None, names.argval, level.argval)


def _contents(cell: types.CellType) -> Any:
    try:
        return cell.cell_contents
    except ValueError:
        return None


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
