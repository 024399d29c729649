from typing import Any

from django.contrib import admin
from django.contrib.auth.admin import UserAdmin
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from regulations.models import User

_ROLE: Any = (_("Role"), {"fields": ("is_staff", "groups", "states")})


@admin.register(User)
class AccountAdmin(UserAdmin[User]):
    list_display = ("username", "get_full_name", "roles", "is_active")
    list_filter = ("groups", "states", "is_active")
    filter_horizontal = ("groups", "states")
    add_fieldsets = ((None, {"fields": ("username", "password1", "password2")}), _ROLE)
    fieldsets = (
        (None, {"fields": ("username", "password", "first_name", "last_name", "email")}),
        _ROLE,
        (_("Standing"), {"fields": ("is_active", "is_superuser", "last_login")}),
    )
    readonly_fields = ("last_login",)

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        return {"is_staff": True}

    def has_delete_permission(self, request: HttpRequest, obj: User | None = None) -> bool:
        """The history must go on naming who did what, so accounts are deactivated instead."""
        return False

    @admin.display(description=_("Role"))
    def roles(self, user: User) -> str:
        return str(_("Superuser")) if user.is_superuser else ", ".join(map(str, user.groups.all()))
