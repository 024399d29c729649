from django.urls import include, path

from regulations.views import compare, home, instruments, items, parts, register, search, units

urlpatterns = [
    path("", home.home, name="home"),
    path("search/", search.search_page, name="search"),
    path("", include("regulations.exporting.urls")),
    path("", include("regulations.checker.urls")),
    path("admin/import/", include("regulations.importing.urls")),
    path("reference/", instruments.instrument_list, name="instruments"),
    path("reference/<slug:slug>/", instruments.instrument_page, name="instrument"),
    path("reference/<slug:slug>/<slug:part>/", parts.part_page, name="part"),
    path("reference/<slug:slug>/<slug:part>/<str:ref>/", items.item_page, name="item"),
    path("units/", units.unit_page, name="units"),
    path("compare/", compare.compare_page, name="compare"),
    path("compare/matrix/", compare.matrix_page, name="matrix"),
    path("differences/", register.register_page, name="differences"),
    path("differences/<slug:slug>/", register.state_page, name="register"),
]
