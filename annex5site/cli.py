"""The `annex5` command: Django's management commands, on a site that sets itself up."""

import os
import sys
from io import TextIOWrapper
from typing import NoReturn

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, execute_from_command_line
from django.db import Error as DatabaseError

# These work on a new data folder with no step before them.
_SELF_PREPARING = {
    "backup",
    "changepassword",
    "check_text",
    "convert",
    "createsuperuser",
    "import_differences",
    "import_table",
    "restore",
    "serve",
}


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "annex5site.settings")
    if isinstance(sys.stdout, TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # Not every terminal has µ and Ω.
    arguments = sys.argv[1:]
    try:
        django.setup()
        if arguments and arguments[0] in _SELF_PREPARING and not {"-h", "--help"} & {*arguments}:
            from annex5site.preparing import prepare_site  # needs the apps loaded

            prepare_site()
        execute_from_command_line(["annex5", *arguments])
    except (CommandError, ImproperlyConfigured) as error:
        _fail(str(error))
    except DatabaseError as error:
        cause = str(error).strip().partition("\n")[0]
        _fail(f"The database cannot be used: {cause}")
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))


def _fail(message: str) -> NoReturn:
    print(message, file=sys.stderr)
    sys.exit(2)
