from django.urls import path

from conversions import views

urlpatterns = [
    path("convert/", views.converter, name="convert"),
    path("convert/column/", views.column, name="convert-column"),
    path("convert/tables/", views.aip_tables, name="convert-tables"),
    path("convert/datetime/", views.date_and_time, name="convert-datetime"),
    path("audit/", views.audit, name="audit"),
]
