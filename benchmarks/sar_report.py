"""The CPU time to check one PDF, as a multiple of PDFium's bare text: sar_report.py FILE."""

import gc
import sys
import time

import pypdfium2

import rfcheck


def least_time(work):
    times = []
    for _ in range(3):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


if __name__ == "__main__":
    gc.set_threshold(100_000)  # As the command does.
    path = sys.argv[1]
    bare = least_time(lambda: [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)])
    whole = least_time(lambda: rfcheck.check(path))
    print(f"bare text {bare:.2f} s, check {whole:.2f} s: {whole / bare:.1f} times")
