"""This module states the program's version, and that of the files and results that it writes."""

from typing import Final

__version__ = "0.3.0"
FORMAT: Final = 1
