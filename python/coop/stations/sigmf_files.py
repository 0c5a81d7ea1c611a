"""Finds a recording's metadata and samples, in any of the forms in which tools store them."""
import os
import shutil
import stat
import tarfile
import tempfile
import zipfile
import zlib
from contextlib import ExitStack
from dataclasses import dataclass
from lzma import LZMAError
from typing import IO, Any, Callable, Optional

from ..library.errors import BadInput
from ..library.files import open_input

META, DATA = '.sigmf-meta', '.sigmf-data'
ARCHIVES = '.sigmf', '.sigmf.gz', '.sigmf.xz', '.sigmf.zip'
# Files of samples alone, as GNU Radio's File Sink and the SDRs' own programs write them.
BARE_TYPES = {'.cfile': 'cf32_le', '.cf32': 'cf32_le', '.fc32': 'cf32_le', '.cs16': 'ci16_le',
              '.sc16': 'ci16_le', '.cs8': 'ci8', '.cu8': 'cu8'}
MAX_METADATA_BYTES = 64 << 20
DAMAGE = (tarfile.TarError, zipfile.BadZipFile, zlib.error, LZMAError, EOFError, OSError,
          RuntimeError)


def base_name(path: str) -> str:
    return path.removesuffix(META).removesuffix(DATA)


@dataclass(frozen=True)
class Dataset:
    name: str
    file: IO[bytes]
    offset: int
    # None for a pipe.
    size: Optional[int]


class RecordingFiles:
    """`metadata` is the text of the .sigmf-meta, or None for a bare file of `bare_type`."""

    def __init__(self, files: ExitStack, path: str) -> None:
        self._files = files
        self._archive: Any = None
        self._members: dict[str, Any] = {}
        self.metadata: Optional[bytes] = None
        self.bare_type: Optional[str] = None
        self.name = base_name(path) + META
        if not os.path.exists(self.name):
            archives = [path] if path.lower().endswith(ARCHIVES) else []
            archives += [path + suffix for suffix in ARCHIVES if os.path.isfile(path + suffix)]
            self.bare_type = BARE_TYPES.get(os.path.splitext(path)[1].lower())
            if archives:
                self.name = archives[0]
                self.metadata = self._in_archive(self._open_archive)
            elif self.bare_type:
                self.name = path
            elif os.path.isfile(path) and path == base_name(path):
                raise BadInput(f'{path} has no {META} beside it; a file of samples alone must end '
                               f'in one of {", ".join(BARE_TYPES)}')
        if self.metadata is None and self.bare_type is None:
            with open_input(self.name) as file:
                self.metadata = file.read(MAX_METADATA_BYTES + 1)
        self.paths = [self.name]

    def dataset(self, own_name: Optional[str]) -> Dataset:
        """`own_name` is the metadata's core:dataset."""
        if self._archive:
            found: Dataset = self._in_archive(lambda: self._archived_dataset(own_name))
            return found
        path = self.name if self.metadata is None else base_name(self.name) + DATA
        if own_name:
            path = os.path.join(os.path.dirname(self.name), own_name)
        self.paths.append(path)
        file = self._files.enter_context(open_input(path))
        status = os.fstat(file.fileno())
        return Dataset(path, file, 0, status.st_size if stat.S_ISREG(status.st_mode) else None)

    def _in_archive(self, read: Callable[[], Any]) -> Any:
        try:
            return read()
        except DAMAGE as error:
            cause = str(error).partition('\n')[0].rstrip(':')
            raise BadInput(f'cannot read the archive {self.name}: {cause}') from error

    def _open_archive(self) -> bytes:
        self._file = self._files.enter_context(open_input(self.name))
        is_zip = self._file.peek(4).startswith(b'PK\3\4')  # type: ignore[attr-defined]
        if is_zip:
            self._archive = self._files.enter_context(zipfile.ZipFile(self._file))
            self._members = {one.filename: one for one in self._archive.infolist()}
        else:
            self._archive = self._files.enter_context(tarfile.open(fileobj=self._file))
            self._members = {one.name: one for one in self._archive if one.isfile()}
        # macOS adds a ._ file for each that it archives.
        found = [name for name in self._members
                 if name.endswith(META) and not os.path.basename(name).startswith('._')]
        if len(found) != 1:
            raise BadInput(f'{self.name} must hold one recording, not {len(found)}' +
                           '; unpack it, and name the one to replay' * bool(found))
        self._meta_member = found[0]
        return self._open_member(found[0]).read(MAX_METADATA_BYTES + 1)

    def _open_member(self, name: str) -> IO[bytes]:
        is_zip = isinstance(self._archive, zipfile.ZipFile)
        member: IO[bytes] = (self._archive.open if is_zip
                             else self._archive.extractfile)(self._members[name])
        return member

    def _archived_dataset(self, own_name: Optional[str]) -> Dataset:
        name = base_name(self._meta_member) + DATA
        if own_name and name not in self._members:
            name = os.path.join(os.path.dirname(self._meta_member), own_name)
        if name not in self._members:
            raise BadInput(f'{self.name} does not hold {name}')
        member = self._members[name]
        if (isinstance(self._archive, tarfile.TarFile) and self._archive.fileobj is self._file
                and not member.issparse()):
            return Dataset(self.name, self._file, member.offset_data, member.size)
        unpacked = self._files.enter_context(tempfile.TemporaryFile())
        shutil.copyfileobj(self._open_member(name), unpacked)
        unpacked.flush()
        return Dataset(self.name, unpacked, 0, unpacked.tell())
