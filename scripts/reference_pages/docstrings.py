"""Reading docstrings, those under attributes included.

Python keeps no attribute's docstring, so they are read from the source. Pydantic could do that
itself, but would do it at every start of the program.
"""

import ast
import inspect
import sys
from functools import cache
from itertools import pairwise


def docstring(thing: object) -> str:
    """Return the docstring of a function, a property or a class. An inherited one is not used."""
    return inspect.cleandoc(thing.__doc__ or "")


def member_docstring(cls: type, name: str) -> str:
    """Return the docstring of an attribute, a property or a method, which may be inherited."""
    member = inspect.getattr_static(cls, name, None)
    if inspect.isfunction(member) or isinstance(member, property):
        return docstring(member)
    for base in cls.__mro__:
        if base.__module__.startswith("wastehawk.") and name in _attribute_docstrings(base):
            return _attribute_docstrings(base)[name]
    return ""


def split_example(text: str) -> tuple[str, str]:
    """Return a docstring's prose, and the example with which it ends."""
    prose, prompt, example = text.partition(">>>")
    return prose.strip(), prompt + example


def split_keys(text: str) -> tuple[str, dict[str, str]]:
    """Return the prose of a dictionary's docstring, and its list of "- `key`: meaning"."""
    prose, *items = text.split("\n- `")
    return prose.strip(), dict(item.split("`: ", 1) for item in items)


@cache
def _attribute_docstrings(cls: type) -> dict[str, str]:
    found = {}
    for statement, following in pairwise(_classes_in(cls.__module__)[cls.__name__].body):
        match statement, following:
            case ast.AnnAssign(target=ast.Name(name)), ast.Expr(ast.Constant(str(text))):
                found[name] = inspect.cleandoc(text)
    return found


@cache
def _classes_in(module: str) -> dict[str, ast.ClassDef]:
    tree = ast.parse(inspect.getsource(sys.modules[module]))
    return {node.name: node for node in tree.body if isinstance(node, ast.ClassDef)}
