"""One row that changes with every edit, so that any worker can tell its caches are stale."""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, models, transaction


class Revision(models.Model):
    # Random, not counted: a rolled-back or restored value must never be used twice.
    token = models.CharField(max_length=32)

    def __str__(self) -> str:
        return self.token

    @classmethod
    def advance(cls, **_signal: object) -> None:
        token = uuid.uuid4().hex
        if not cls.objects.filter(pk=1).update(token=token):
            cls.objects.create(pk=1, token=token)

    @staticmethod
    def current() -> str:
        # Runs on every request, where the ORM would cost more than the cached page.
        with connection.cursor() as cursor:
            cursor.execute("SELECT token FROM regulations_revision")
            row = cursor.fetchone()
        return str(row[0]) if row else ""


@contextmanager
def writing() -> Iterator[None]:
    """A transaction that waits for every other writer, so that what it reads stays true."""
    with transaction.atomic():
        list(Revision.objects.select_for_update())
        yield
