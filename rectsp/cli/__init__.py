"""The `rectsp` command, a file a subcommand.

In: arguments and files. Out: lines, files and an exit status. Start at `main`.
Status 0 and 1 are verdicts and nothing else. A failure is one line, with no traceback.
"""
