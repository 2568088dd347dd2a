"""A `cached_property` that threads do not wait for."""

import functools
from contextlib import nullcontext
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from functools import cached_property as cached_property
else:

    class cached_property(functools.cached_property):
        """Python 3.11 has one lock for all instances, so one table would hold up every other."""

        def __init__(self, func):
            super().__init__(func)
            self.lock = nullcontext()
