from django.urls import path

from regulations.checker.views import check_page

urlpatterns = [path("check/", check_page, name="check")]
