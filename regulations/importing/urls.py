from django.contrib import admin
from django.urls import path

from regulations.importing import views

urlpatterns = [
    path("table/", admin.site.admin_view(views.import_table), name="import-table"),
    path(
        "differences/", admin.site.admin_view(views.import_differences), name="import-differences"
    ),
]
