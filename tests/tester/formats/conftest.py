from typing import NamedTuple

import pytest

from rectsp.core.errors import InputError
from rectsp.formats.reading import ReadOptions, read


class Loaded(NamedTuple):
    labels: list
    graphs: list
    notices: list

    @property
    def graph(self):
        (graph,) = self.graphs
        return graph

    @property
    def names(self):
        return self.graph.all_names()

    @property
    def edges(self):
        """The edges as one string, such as "a-b b-c", whatever their order and direction."""
        return " ".join(sorted("-".join(sorted(map(str, e))) for e in self.graph.named_edges()))


@pytest.fixture
def load(tmp_path):
    """Save text or bytes under a name, and read it."""

    def load(content, name="g", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        notices = []
        found = list(read(path, ReadOptions(**options), notices.append))
        return Loaded([s.removeprefix(str(path)) for s, _ in found], [g for _, g in found], notices)

    return load


@pytest.fixture
def refusal(load, tmp_path):
    """The message with which a file is refused, which must be one line naming the file."""

    def refusal(content, name="g", **options):
        with pytest.raises(InputError) as caught:
            load(content, name, **options)
        shown, _, message = str(caught.value).partition(": ")
        assert shown == str(tmp_path / name)
        assert "\n" not in message
        return message

    return refusal
