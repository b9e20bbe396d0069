"""tree-sitter's Lua parser as a worker; see ../Worker.cs. Only the building of the tree is timed, and that is all in C."""
import sys
import time

import tree_sitter_lua
from tree_sitter import Language, Parser, Query, QueryCursor

language = Language(tree_sitter_lua.language())
parser = Parser(language)
functions = Query(language, "(parameters) @each")

for path in sys.stdin:
    checksum = rejected = nanoseconds = 0
    with open(path.rstrip("\n"), "rb") as file:
        documents = file.read().split(b"\0\0")[:-1]
    for document in documents:
        start = time.process_time_ns()
        root = parser.parse(document).root_node
        nanoseconds += time.process_time_ns() - start

        rejected += root.has_error
        result = -1 if root.has_error else len(QueryCursor(functions).matches(root))
        checksum = (checksum * 31 + result + 2**63) % 2**64 - 2**63
        del root
    print(checksum, rejected, nanoseconds, 0, flush=True)
