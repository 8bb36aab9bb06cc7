"""Draws and typesets reports in a process of its own, since neither library frees its memory.

That process runs this file as a script, so the file imports nothing of Qallow's.
"""

import atexit
import json
import os
import pickle
import re
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

_TEMPLATE = Path(__file__).with_name("report.typ")
# Starting takes about a second, so after a short report the process waits a while for another.
_SHORT_PDF, _WAIT = 500_000, 10.0  # bytes, s
_waiting: dict["subprocess.Popen[bytes]", threading.Timer] = {}


def typeset(report: dict[str, Any], system_fonts: bool) -> bytes:
    """The PDF of a report whose pictures are Vega-Lite specs. OSError if the process is lost."""
    process = _take()
    assert process.stdin and process.stdout
    try:
        process.stdin.write(json.dumps([report, system_fonts]).encode() + b"\n")
        process.stdin.flush()
        answer: bytes | str = pickle.load(process.stdout)
    except BaseException as error:
        _end(process)
        if isinstance(error, EOFError | pickle.UnpicklingError):
            raise OSError(f"the typesetter stopped with status {process.returncode}") from None
        raise
    if len(answer) > _SHORT_PDF or _waiting:
        _end(process)
    else:
        timer = threading.Timer(_WAIT, _dismiss, [process])
        timer.daemon = True
        _waiting[process] = timer
        timer.start()
    if isinstance(answer, str):
        raise RuntimeError(answer)
    return answer


def _take() -> "subprocess.Popen[bytes]":
    with suppress(KeyError):
        process, timer = _waiting.popitem()
        timer.cancel()
        if process.poll() is None:
            return process
        _end(process)
    return subprocess.Popen(
        [sys.executable, "-P", __file__],  # -P keeps this folder's modules from shadowing others
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def _dismiss(process: "subprocess.Popen[bytes]") -> None:
    if _waiting.pop(process, None):
        _end(process)


def _end(process: "subprocess.Popen[bytes]") -> None:
    with suppress(OSError), process:
        process.kill()
    process.wait()


@atexit.register
def _dismiss_all() -> None:
    for process in list(_waiting):
        _dismiss(process)


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_waiting.clear)  # two must not share one pipe


def _pdf(report: dict[str, Any], system_fonts: bool) -> bytes:
    import typst
    import vl_convert

    for item in report["items"]:
        for number, spec in enumerate(item.get("pictures", ())):
            svg = vl_convert.vegalite_to_svg(spec, allowed_base_urls=[])
            width = float(re.findall(r'width="([\d.]+)"', svg[:500])[0])
            item["pictures"][number] = {"source": svg, "width": width}
    content = typst.compile(
        _TEMPLATE.read_bytes(),
        sys_inputs={"report": json.dumps(report, ensure_ascii=False)},
        ignore_system_fonts=not system_fonts,
        pdf_tags=False,  # tags on every cell would make a long report several times larger
    )
    assert isinstance(content, bytes)
    return content


def _serve() -> None:
    """Answers each line of input with a PDF or an error's text, until the input ends."""
    with os.fdopen(os.dup(1), "wb") as answers:
        os.dup2(2, 1)  # whatever the libraries print must not get among the answers
        for line in sys.stdin.buffer:
            try:
                answer: bytes | str = _pdf(*json.loads(line))
            except Exception as error:
                answer = f"{type(error).__name__}: {error}"
            pickle.dump(answer, answers)
            answers.flush()


if __name__ == "__main__":
    _serve()
