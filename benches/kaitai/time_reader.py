"""time_zip.py FILE SECONDS: reads a ZIP file again and again, and prints its sections and the least seconds of one read."""

import importlib
import sys
import time
from pathlib import Path

reader = importlib.import_module("zip").Zip
data = Path(sys.argv[1]).read_bytes()
end = time.perf_counter() + float(sys.argv[2])
times: list[float] = []
while not times or time.perf_counter() < end:
    start = time.perf_counter()
    sections = reader.from_bytes(data).sections
    # An instance is only read when it is asked for, and kartspec reads them all.
    for section in sections:
        getattr(section.body, "local_header", None)
    times.append(time.perf_counter() - start)
print(len(sections), min(times))
