"""Each visitor's job on disk, so that it outlives a reload, a closed tab and the server.

A job is a folder. `job.json` lists the last few states of the project and the pages' own inputs;
each state, and each uploaded file, is a file of its own that is named for its content.
"""

import hashlib
import json
import tempfile
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..model.errors import InputError, StorageError
from ..model.project import Project
from .folders import data_folder
from .project_file import project_text, read_project

KEPT_STATES = 6


class KeptJob:
    """Only the holder of the `secret` can name the folder."""

    def __init__(self, secret: str) -> None:
        self.folder = data_folder() / "jobs" / hashlib.sha256(secret.encode()).hexdigest()[:32]
        self._index = self.folder / "job.json"
        self._states: list[tuple[Project, str]] = []  # as last read or written, with their files
        self._seen: bytes | None = None

    def changed_elsewhere(self) -> bool:
        """Whether another tab, or an earlier visit, has written what this has not seen."""
        return self._content() not in (None, self._seen)

    def read(self) -> tuple[list[Project], dict[str, Any]]:
        """The project's states, oldest first, and the pages' inputs. Damage is set aside."""
        self._seen = self._content()
        try:
            index = json.loads(self._seen or b"", object_hook=self._with_bytes)
            known = {name: project for project, name in self._states}
            self._states = [
                (known.get(name) or read_project(self.folder / Path(name).name), name)
                for name in index["states"]
            ]
            return [project for project, _ in self._states], dict(index["inputs"])
        except (OSError, ValueError, KeyError, TypeError) as error:
            aside = Path(tempfile.mkdtemp(prefix="unreadable-", dir=self.folder.parent))
            with suppress(OSError):
                aside = self.folder.rename(aside / "job")
            cause = error if isinstance(error, InputError) else "its files are damaged"
            raise StorageError(
                f"Your last job could not be opened ({cause}). Its project files are kept in "
                f"{aside}"
            ) from None

    def write(self, history: Sequence[Project], inputs: Mapping[str, Any]) -> None:
        """Writes only what is new. Raises StorageError."""
        known, files = {id(project): name for project, name in self._states}, {"job.json"}

        def as_file(content: object) -> dict[str, str]:
            assert isinstance(content, bytes), content
            files.add(name := self._put(content, ".bin"))
            return {"file of bytes": name}

        try:
            states = [
                (each, known.get(id(each)) or self._put(project_text(each).encode(), ".toml"))
                for each in history[-KEPT_STATES:]
            ]
            names = [name for _, name in states]
            content = json.dumps({"states": names, "inputs": inputs}, default=as_file).encode()
            if content != self._content():
                self._replace(self._index, content)
                for file in self.folder.iterdir():
                    if file.suffix in (".toml", ".bin") and file.name not in {*files, *names}:
                        file.unlink(missing_ok=True)
        except OSError as error:
            raise StorageError(
                f"Your job cannot be kept in {self.folder.parent} ({error.strerror}), so a reload "
                "would lose it. Use Save project, or set QALLOW_DATA to a folder that can be "
                "written"
            ) from None
        self._states, self._seen = states, content

    def _content(self) -> bytes | None:
        try:
            return self._index.read_bytes()
        except OSError:
            return None

    def _with_bytes(self, table: dict[str, Any]) -> Any:
        name = table.get("file of bytes")
        return (self.folder / Path(name).name).read_bytes() if name else table

    def _put(self, content: bytes, suffix: str) -> str:
        file = self.folder / (hashlib.sha256(content).hexdigest()[:20] + suffix)
        if not file.exists():
            self._replace(file, content)
        return file.name

    def _replace(self, file: Path, content: bytes) -> None:
        """In one step, so that a server that dies leaves the last whole state."""
        self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=self.folder, delete=False) as draft:
            draft.write(content)
        Path(draft.name).replace(file)
