"""Vertex names as text, for the formats that hold nothing else."""

from collections import Counter
from collections.abc import Sequence
from typing import Any


def texts(names: Sequence[Any]) -> list[str]:
    """Distinct, visible, one-line texts. Where 1 and "1" meet, the string gets quotes."""
    result = [_visible(name) for name in names]
    count = Counter(result)
    if len(count) == len(result):
        return result
    taken = {text for text in result if count[text] == 1}
    copies: Counter[str] = Counter()
    for vertex, name in enumerate(names):
        if count[result[vertex]] > 1:
            text = base = _visible(repr(name))
            while text in taken:
                copies[base] += 1
                text = f"{base}~{copies[base]}"
            taken.add(text)
            result[vertex] = text
    return result


def _visible(name: Any) -> str:
    text = str(name)
    if not text or text != text.strip(" "):
        text = f"'{text}'"
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)
