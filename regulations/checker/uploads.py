"""Receives a draft without its touching the disk."""

from typing import Any

from django.core.files.uploadhandler import MemoryFileUploadHandler

from regulations.files import MAX_FILE_SIZE


class InMemoryOnly(MemoryFileUploadHandler):
    """Django would spool a large file. This keeps just enough of it to see that it is too large."""

    def handle_raw_input(self, *args: Any, **kwargs: Any) -> None:
        self.activated = True

    def receive_data_chunk(self, raw_data: bytes, start: int) -> None:
        if start <= MAX_FILE_SIZE:
            super().receive_data_chunk(raw_data, start)
