from importlib.metadata import PackageNotFoundError, version


def release() -> str:
    try:
        return version("annex5-reference")
    except PackageNotFoundError:
        return "not installed"
