"""The tree installs as `qallow`, a prefix that setuptools cannot add to the packages it finds."""

from setuptools import find_namespace_packages, setup

_FOUND = find_namespace_packages(include=["core", "core.*", "pages", "pages.*", "data"])
setup(packages=["qallow", *(f"qallow.{name}" for name in _FOUND)])
