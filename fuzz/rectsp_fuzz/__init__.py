"""The harness that checks rectsp, or anyone's tester. Its public module is `strategies`."""

__all__ = ["Skip"]


class Skip(Exception):
    """Raise this in a subject to say "not my class". The graph is counted, and not judged."""
