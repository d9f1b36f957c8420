"""time_reader.py FORMAT FILE SECONDS: reads a file again and again, and prints its items and the least seconds of one read."""

import importlib
import sys
import time
from pathlib import Path

module = importlib.import_module(sys.argv[1])


def count_records(data: bytes) -> int:
    return len(module.GlibcUtmp.from_bytes(data).records)


def count_sections(data: bytes) -> int:
    sections = module.Zip.from_bytes(data).sections
    # An instance is only read when it is asked for, and kartspec reads them all.
    for section in sections:
        getattr(section.body, "local_header", None)
    return len(sections)


read = {"glibc_utmp": count_records, "zip": count_sections}[sys.argv[1]]
data = Path(sys.argv[2]).read_bytes()
end = time.perf_counter() + float(sys.argv[3])
times: list[float] = []
while not times or time.perf_counter() < end:
    start = time.perf_counter()
    count = read(data)
    times.append(time.perf_counter() - start)
print(count, min(times))
