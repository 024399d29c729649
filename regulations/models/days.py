from datetime import date, timedelta

from django.utils import timezone


def latest_today() -> date:
    """Today's date in the time zone furthest ahead: no one can have done anything later."""
    return (timezone.now() + timedelta(hours=14)).date()
