"""For each path on standard input, prints one line of JSON: CPython's tree in hunklint's shape, or its refusal."""

import ast
import json
import re
import sys
import warnings

OPERATORS = {
    "Add": "+", "Sub": "-", "Mult": "*", "MatMult": "@", "Div": "/", "FloorDiv": "//", "Mod": "%", "Pow": "**",
    "LShift": "<<", "RShift": ">>", "BitOr": "|", "BitXor": "^", "BitAnd": "&", "And": "and", "Or": "or",
    "Not": "not", "UAdd": "+", "USub": "-", "Invert": "~", "Eq": "==", "NotEq": "!=", "Lt": "<", "LtE": "<=",
    "Gt": ">", "GtE": ">=", "Is": "is", "IsNot": "is not", "In": "in", "NotIn": "not in",
    "Load": "load", "Store": "store", "Del": "del",
}
KINDS = {
    "AsyncFunctionDef": "FunctionDef", "AsyncFor": "For", "AsyncWith": "With", "TryStar": "Try",
    "TemplateStr": "JoinedStr", "Interpolation": "FormattedValue", "TypeVar": "TypeParam",
    "TypeVarTuple": "TypeParam", "ParamSpec": "TypeParam", "arg": "Parameter", "keyword": "Keyword", "alias": "Alias",
    "withitem": "WithItem", "comprehension": "Comprehension", "match_case": "MatchCase",
}
FIELDS = {
    "decorator_list": "decorators", "type_params": "typeParams", "format_spec": "formatSpec", "arg": "name",
    "context_expr": "context", "optional_vars": "target", "default_value": "default",
}
DROPPED = {"type_comment", "type_ignores", "kind", "simple", "str", "is_lazy"}


def constant(value):
    if value is None or value is Ellipsis:
        return {"type": repr(value), "value": None}
    kind = type(value).__name__
    if kind == "bytes":
        value = value.decode("latin-1")
    elif kind in ("int", "float", "complex"):
        number = value.imag if kind == "complex" else value
        value = float(number) if number <= sys.float_info.max else None
    return {"type": kind, "value": value}


def parameters(args):
    positional = [(it, "positional-only") for it in args.posonlyargs] + [(it, "positional") for it in args.args]
    defaults = [None] * (len(positional) - len(args.defaults)) + args.defaults
    rows = [(it, mode, default) for (it, mode), default in zip(positional, defaults)]
    rows.append((args.vararg, "*", None))
    rows += [(it, "keyword-only", default) for it, default in zip(args.kwonlyargs, args.kw_defaults)]
    rows.append((args.kwarg, "**", None))
    return [{**convert(it), "mode": mode, "default": convert(default)} for it, mode, default in rows if it]


def zipped(row, name, **columns):
    lists = [row.pop(column) for column in columns.values()]
    row[name] = [dict(zip(columns, values)) for values in zip(*lists)]


def reshape(kind, row):
    if kind.endswith(("FunctionDef", "For", "With")):
        row["isAsync"] = kind.startswith("Async")
    elif kind == "comprehension":
        row["isAsync"] = bool(row.pop("is_async"))
    elif kind in ("Try", "TryStar"):
        row["isStar"] = kind == "TryStar"
    elif kind in ("JoinedStr", "TemplateStr"):
        row["isTemplate"] = kind == "TemplateStr"
        # Some releases leave empty constants behind.
        row["values"] = [it for it in row["values"] if it["value"] != ""]
    elif kind in ("FormattedValue", "Interpolation"):
        row["conversion"] = chr(row["conversion"]) if row["conversion"] > 0 else None
    elif kind == "ImportFrom":
        row["module"] = row["module"] or ""
    elif kind == "Dict":
        zipped(row, "entries", key="keys", value="values")
    elif kind == "Compare":
        zipped(row, "comparisons", op="ops", right="comparators")
    elif kind == "MatchMapping":
        zipped(row, "entries", key="keys", pattern="patterns")
    elif kind == "MatchClass":
        row["keywords"] = [{"name": n, "pattern": p} for n, p in zip(row.pop("kwd_attrs"), row.pop("kwd_patterns"))]
    elif kind == "MatchSingleton":
        row["value"] = repr(row["value"])
    elif row["kind"] == "TypeParam":
        row["variety"] = kind


def convert(node):
    if isinstance(node, list):
        return [convert(item) for item in node]
    if not isinstance(node, ast.AST):
        return node
    kind = type(node).__name__
    if kind in OPERATORS:
        return OPERATORS[kind]
    row = {"kind": KINDS.get(kind, kind)}
    if hasattr(node, "lineno"):
        row["at"] = f"{node.lineno}:{node.col_offset}-{node.end_lineno}:{node.end_col_offset}"
    if kind == "Constant":
        return {**row, **constant(node.value)}
    for name, value in ast.iter_fields(node):
        if isinstance(value, ast.arguments):
            row["parameters"] = parameters(value)
        elif name not in DROPPED:
            row[FIELDS.get(name, name)] = convert(value)
    reshape(kind, row)
    return row


def dump(path):
    with open(path, "rb") as file:
        data = file.read()
    try:
        return {"tree": convert(ast.parse(data))}
    except SyntaxError as error:
        # A fault in the encoding has no line of its own.
        has_line = error.lineno and not re.search("codec can't decode byte 0x", error.msg)
        return {"refusal": error.msg, "line": error.lineno if has_line else None}
    except (ValueError, MemoryError, RecursionError) as error:
        return {"refusal": str(error), "line": None}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(20000)
    for line in sys.stdin:
        print(json.dumps(dump(json.loads(line))), flush=True)
