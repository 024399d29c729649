from regulations.admin import (  # noqa: F401 - importing a module registers its admins
    accounts,
    baseline,
    differences,
    dismissals,
    instruments,
    states,
    variants,
    wordings,
)
