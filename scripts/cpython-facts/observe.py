"""Prints as JSON what this interpreter's standard library holds. The arguments name modules beside those it lists itself.

Runs on Python 3.8 and later. It imports every module, but for those that act when they are imported.
"""

import ast
import functools
import importlib
import inspect
import json
import pkgutil
import re
import sys
import sysconfig
import textwrap
import warnings

NOT_TO_IMPORT = re.compile(
    r"(antigravity|this|idlelib|turtledemo|lib2to3|distutils|test\b|_test|_xx|xx|__(p?)hello__|_sysconfigdata)"
    r"|.*(__main__|\.tests?\b)"
)


def load(name):
    try:
        return None if NOT_TO_IMPORT.match(name) else importlib.import_module(name)
    except Exception:
        return None


def module_names():
    """Every module of this build, and from 3.10 on the top-level ones of other platforms too."""
    library = sysconfig.get_paths()["stdlib"]
    found = [module.name for module in pkgutil.iter_modules([library, f"{library}/lib-dynload"])]
    names = set(getattr(sys, "stdlib_module_names", None) or [*sys.builtin_module_names, *found])
    pending = list(names)
    while pending:
        name = pending.pop()
        for child in pkgutil.iter_modules(getattr(load(name), "__path__", []), f"{name}."):
            names.add(child.name)
            pending.append(child.name)
    return names


def parameters_of(function):
    """As the tables write them: `self,/,name,default=,*rest,keyword,**more`."""
    try:
        signature = inspect.signature(function)
    except (NameError, TypeError, ValueError):
        return None
    bare = [
        each.replace(annotation=each.empty, default=each.empty if each.default is each.empty else 0)
        for each in signature.parameters.values()
    ]
    return str(inspect.Signature(bare))[1:-1].replace("=0", "=").replace(" ", "")


def tree_of(definition):
    try:
        return ast.parse(textwrap.dedent(inspect.getsource(definition))).body[0]
    except (OSError, TypeError, SyntaxError, IndexError):
        return None


def raises_not_implemented(function):
    if "NotImplementedError" not in function.__code__.co_names:
        return False
    tree = tree_of(function)
    if not isinstance(tree, (ast.FunctionDef, ast.AsyncFunctionDef)):
        return False
    first = tree.body[1 if ast.get_docstring(tree) else 0]
    return isinstance(first, ast.Raise) and "NotImplementedError" in ast.dump(first)


def function_in(value):
    if isinstance(value, (classmethod, staticmethod)):
        value = value.__func__
    function = value.fget if isinstance(value, property) else value
    return function if inspect.isfunction(function) else None


def describe(value):
    function = function_in(value)
    return describe_function(function) if function else {"isNative": True} if inspect.isbuiltin(value) else {}


@functools.lru_cache(maxsize=None)
def describe_function(function):
    # A named tuple's `__new__` and a protocol's `__init__` are in no class's source.
    is_generated = function.__code__.co_filename == "<string>" and function.__name__ in ("__new__", "__init__")
    if is_generated or function.__name__.startswith("_no_init"):
        return {}
    is_abstract = getattr(function, "__isabstractmethod__", False) or raises_not_implemented(function)
    return {"parameters": parameters_of(function), "isAbstract": is_abstract}


def attributes_stored_by(cls):
    """`self.name = ...` in the class's own methods, which `vars` does not show."""
    functions = [function_in(value) for value in vars(cls).values()]
    functions += [value.fset for value in vars(cls).values() if isinstance(value, property)]
    return sorted({name for function in functions if inspect.isfunction(function) for name in function.__code__.co_names})


def describe_class(cls):
    return {
        "members": {name: describe(value) for name, value in vars(cls).items()},
        "ancestors": [base.__name__ for base in cls.__mro__[1:]],
        "inherited": {name: describe(value) for base in cls.__mro__[:0:-1] for name, value in vars(base).items()},
        "mentioned": sorted({name for base in cls.__mro__ for name in attributes_stored_by(base)}),
    }


def describe_module(module):
    members = dict(vars(module))
    if module.__name__ == "typing":
        members = {name: getattr(value, "__dict__", {}).get("__origin__", value) for name, value in members.items()}
    if module.__name__ == "collections":
        # Until 3.10, its `__getattr__` hands these on.
        members.update({name: None for name in module.abc.__all__ if hasattr(module, name)})
    return {
        "members": {
            name: describe_class(value) if isinstance(value, type) else describe(value) for name, value in members.items()
        },
        "submodules": [name for name in members if f"{module.__name__}.{name}" in sys.modules],
    }


warnings.simplefilter("ignore")
builtin_names = dir(importlib.import_module("builtins"))
listed = module_names()
loaded = {name: load(name) for name in sorted(listed.union(sys.argv[1:]))}
observation = {
    "minor": sys.version_info[1],
    "platform": sys.platform,
    "builtins": builtin_names,
    "moduleNames": sorted(listed),
    "modules": {name: describe_module(module) for name, module in loaded.items() if module},
}
print(json.dumps(observation))
