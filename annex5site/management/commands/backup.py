from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from annex5site.backups.archive import BackupError
from annex5site.backups.saving import back_up, holds_users_data


class Command(BaseCommand):
    help = "Write every record, account and history row to one file, while the site runs."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: str, file: Path, **options: Any) -> None:
        try:
            count = back_up(file)
        except BackupError as error:
            raise CommandError(error, returncode=2) from error
        self.stdout.write(f"Wrote {count} records to {file}.")
        if not holds_users_data():
            self.stdout.write("This site has no accounts or edits. Is it the one you meant?")
