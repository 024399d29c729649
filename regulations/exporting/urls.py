from django.urls import path, re_path

from regulations.exporting import views

_SLUG = "[-a-zA-Z0-9_]+"
_TABLE = r"\.(?P<extension>csv|xlsx|pdf)$"

urlpatterns = [
    path("reference/<slug:slug>/booklet/", views.booklet, name="booklet"),
    path("reference/<slug:slug>/booklet.pdf", views.booklet, {"extension": "pdf"}),
    re_path(rf"^reference/(?P<slug>{_SLUG})/(?P<part>{_SLUG}){_TABLE}", views.part_file),
    re_path(rf"^compare/findings{_TABLE}", views.findings_file),
    re_path(rf"^compare/matrix{_TABLE}", views.matrix_file),
    re_path(rf"^differences/register{_TABLE}", views.register_file, name="register-file"),
    path("differences/<slug:slug>/<slug:name>/", views.state_paper, name="paper"),
    path("differences/<slug:slug>/<slug:name>.<slug:extension>", views.state_paper, name="paper"),
]
