"""A digest of all that a loop's machine code is made from.

It is taken from the code in memory, so a file that changes while OTG runs cannot lend its name to old code.
"""

import hashlib
from collections.abc import Iterator
from enum import EnumType
from types import CodeType, FunctionType, ModuleType

import numpy as np


def fingerprint(function: FunctionType, salt: bytes) -> str:
    return hashlib.sha256(salt + "\n".join(_parts(function, set())).encode()).hexdigest()[:16]


def _parts(value: object, seen: set[object]) -> Iterator[str]:
    if isinstance(value, FunctionType):
        if value not in seen:
            seen.add(value)
            yield from _parts(value.__defaults__, seen)
            yield from _code_parts(value.__code__, value.__globals__, seen)
    elif isinstance(value, EnumType):
        yield repr(value.__members__)
    elif isinstance(value, np.ndarray):
        yield repr(value.tolist())
    elif isinstance(value, ModuleType):
        yield f"{value.__name__} {getattr(value, '__version__', '')}"
    else:
        yield repr(value)


def _code_parts(code: CodeType, names: dict[str, object], seen: set[object]) -> Iterator[str]:
    yield repr((code.co_code, code.co_names, code.co_varnames))
    for constant in code.co_consts:
        yield from _code_parts(constant, names, seen) if isinstance(constant, CodeType) else [repr(constant)]
    used = [names[name] for name in code.co_names if name in names]
    modules = [vars(value) for value in used if isinstance(value, ModuleType) and value is not np]
    for value in [*used, *(module[name] for module in modules for name in code.co_names if name in module)]:
        yield from _parts(value, seen)
