"""Runs program_0.py to program_N.py of the working folder, and prints as JSON all that each was seen to do.

The classes here log each special method that Python calls on them, so a fix that calls another one, or calls
them in another order, changes the trace.
"""

import builtins
import itertools
import json
import re
import sys
import types
import warnings

trace = []


def show(*values):
    trace.append(re.sub(r"0x[\da-f]+", "", repr([(type(value).__name__, value) for value in values])))


def step(value):
    """A call whose place in the order shows."""
    trace.append("step")
    return value


def logged(name, answer):
    def method(self, *args):
        trace.append(f"{self!r}.{name}{args!r}")
        return answer(self, *args)

    return method


def spy_on(base, names):
    """A subclass of a builtin, whose methods log their calls."""
    methods = {name: logged(name, getattr(base, name)) for name in names.split()}
    return type(f"Spy{base.__name__.title()}", (base,), {**methods, "__hash__": base.__hash__})


ORDER = "__lt__ __gt__ __le__ __ge__ __eq__ __ne__"
SIZED = "__iter__ __len__ __contains__"
SpyInt = spy_on(int, f"{ORDER} __bool__ __add__ __radd__ __format__")
SpyStr = spy_on(str, f"{ORDER} {SIZED} split rsplit __format__")
SpyList = spy_on(list, SIZED)
SpySet = spy_on(set, SIZED)
SpyDict = spy_on(dict, f"{SIZED} __getitem__ get keys items")


class Spy:
    """Answers every protocol, and gives another value each time that `next` is read."""

    def __init__(self, number):
        self.number = number
        self.counter = itertools.count()

    def __repr__(self):
        return f"Spy({self.number})"

    next = property(logged("next", lambda self: next(self.counter)))
    last = property(logged("last", lambda self: next(iter(()))))
    __hash__ = logged("__hash__", lambda self: self.number)
    items = logged("items", lambda self: [[1, 2], [3, 4]])
    __iter__ = logged("__iter__", lambda self: (step(Spy(n)) for n in (1, 1, 2)))
    __len__ = logged("__len__", lambda self: 3)
    __bool__ = logged("__bool__", lambda self: self.number > 0)
    __format__ = logged("__format__", lambda self, spec: "spy")
    __add__ = __radd__ = logged("__add__", lambda self, other: self)
    __lt__ = logged("__lt__", lambda self, other: self.number)
    __gt__ = logged("__gt__", lambda self, other: not self.number)
    __eq__ = logged("__eq__", lambda self, other: self.number)
    __ne__ = logged("__ne__", lambda self, other: self.number)


def impostors():
    """The module behind `from impostors import *`, which replaces builtins as NumPy does."""
    module = types.ModuleType("impostors")
    for name in "list dict set tuple sum min max any len range object int".split():
        setattr(module, name, lambda *args, name=name, **kwargs: step(getattr(builtins, name)(*args, **kwargs)))
    return module


def run(index):
    trace.clear()
    names = {name: value for name, value in globals().items() if name.startswith("Spy") or name in ("show", "step")}
    try:
        with open(f"program_{index}.py", "rb") as file:
            exec(compile(file.read(), "program", "exec"), {**names, "__name__": "program"})
        trace.append("finished")
    except Exception as error:
        trace.append(type(error).__name__)
    return " ".join(trace)


warnings.simplefilter("ignore")
sys.modules["impostors"] = impostors()
json.dump([run(index) for index in range(int(sys.argv[1]))], sys.stdout)
