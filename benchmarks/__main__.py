"""`python -m benchmarks [TOPIC ...]`: with no topic, run them all and write docs/performance.md."""

import sys
from importlib import import_module

from benchmarks.harness import markdown

for topic in sys.argv[1:]:
    for table in import_module(f"benchmarks.{topic}").measure():
        print(markdown(table))
        for target in table.targets:
            print("met   " if target.met else "MISSED", target.goal, "->", target.measured)
