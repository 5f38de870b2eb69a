"""Asks for 7 units in every period, and copies each request to the file that is its argument."""

import json
import sys

with open(sys.argv[1], "w") as record:
    for line in sys.stdin:
        record.write(line)
        request = json.loads(line)
        print(
            json.dumps({"interactive": True} if "instance" in request else {"orders": [7] * request["paths"]}),
            flush=True,
        )
