import gc
import os
from importlib import import_module

from django.conf import settings
from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "annex5site.settings")

application = get_wsgi_application()
import_module(settings.ROOT_URLCONF)  # Now, so that the first reader does not wait for it.

# Resolving many States makes objects in bulk. Left alone, the collector would walk all of
# Django again and again meanwhile.
gc.freeze()
gc.set_threshold(20_000, 5, 5)
