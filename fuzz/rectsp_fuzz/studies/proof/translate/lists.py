"""Changes to a list. With no second reference to it, a change is an assignment of a new list."""

import ast
import builtins

from .expressions import Expressions
from .source import Definition
from .values import NotUnderstood, Value, merge

_MAKERS = ("list", "sorted")
_READERS = ("all", "any", "len", "max", "min", "sum", "tuple", *_MAKERS)


class Lists(Expressions):
    def change(self, function: Definition, name: ast.Name, method: str, call: ast.Call) -> None:
        """`name.append(...)`, `name.sort(...)` or `name.reverse()`."""
        given = [self.kept(argument) for argument in call.args]
        named = self.keywords(call.keywords)

        def changed(items: Value) -> Value:
            if method == "append" and len(given) == 1 and not named:
                return [*self.listed(items), *given]
            if method == "sort" and not given:
                return self.call(sorted, items, **named)
            if method == "reverse" and not given and not named:
                return self.listed(items)[::-1]
            raise NotUnderstood(f"`{ast.unparse(call)}` on line {call.lineno}")

        self.assign(name, self.each(changed, self._own(function, name)))

    def set_item(self, function: Definition, name: ast.Name, index: Value, item: Value) -> None:
        def changed(items: Value) -> Value:
            listed = self.listed(items)
            at = self.subscript(list(range(len(listed))), index)
            return [merge(at == i, item, old) for i, old in enumerate(listed)]

        self.assign(name, self.each(changed, self._own(function, name)))

    def _own(self, function: Definition, name: ast.Name) -> Value:
        scope = self.frame.scope
        uses = [
            _unshared(parent, child)
            for parent in ast.walk(function)
            for child in ast.iter_child_nodes(parent)
            if (isinstance(child, ast.Name) and child.id == name.id)
            or (isinstance(child, ast.arg) and child.arg == name.id)
        ]
        plain = all(self.look_up(reader) is getattr(builtins, reader) for reader in _READERS)
        if scope.comprehension or name.id not in scope.variables or not (plain and all(uses)):
            raise NotUnderstood(
                f"a change to {name.id}, which may be shared, on line {name.lineno}"
            )
        return self.value(name)


def _unshared(parent: ast.AST, use: ast.AST) -> bool:
    """Whether this use of a name binds a new list, or reads it and keeps no reference."""
    match parent:
        case ast.Assign([target], ast.List() | ast.ListComp()) if target is use:
            return True
        case ast.Assign([target], ast.Call(ast.Name(maker))) if target is use:
            return maker in _MAKERS
        case ast.Assign([ast.Tuple()], read) | ast.Subscript(read) | ast.Attribute(read):
            return read is use
        case ast.Call(ast.Name(reader), [read]):
            return read is use and reader in _READERS
    return False
