"""The data folder, and the secret key that is generated in it."""

import os
import secrets
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured
from filelock import FileLock


def open_data_dir(path: Path) -> Path:
    path = path.expanduser().resolve()
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(
            f"ANNEX5_DATA_DIR: cannot use {path} as a folder: {error.strerror}."
        ) from error
    return path


def stored_secret_key(data_dir: Path) -> str:
    path = data_dir / "secret-key"
    # Locked, so that two first starts cannot each keep a key of their own.
    with FileLock(data_dir / "secret-key.lock"):
        if path.exists() and (key := path.read_text().strip()):
            return key
        key = secrets.token_urlsafe(50)
        with os.fdopen(os.open(path, os.O_WRONLY | os.O_CREAT, 0o600), "w") as file:
            file.write(key)
        return key
