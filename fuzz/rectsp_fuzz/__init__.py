"""The harness that checks rectsp, or anyone's tester. Its public module is `strategies`."""

__all__: list[str] = []
