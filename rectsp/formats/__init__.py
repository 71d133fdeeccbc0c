"""Graph files in, drawings out. Nothing loads ahead of use.

In: bytes. Out: `Graph`s, through `reading`. `tables/` reads edge tables and `writers/` writes.
A file that could mean two graphs is refused in one line, never guessed at.
"""
