"""Runs in the kernel before the first chunk. Sets up figures, and lists in `log_path` each file that is opened."""
import importlib.util
import os
import random
import sys

from IPython import get_ipython

shell = get_ipython()
log = open(log_path, "w", encoding="utf-8", errors="replace", buffering=1)  # noqa: F821
seen = set()
busy = []
sizes = []
fspath = os.fspath


def note(path):
    if not isinstance(path, str):
        return
    key = (os.getcwd(), path)
    if key in seen:
        return
    seen.add(key)
    if path.endswith(".pyc") and "__pycache__" in path:
        path = importlib.util.source_from_cache(path)
    log.write(os.path.join(key[0], path) + "\n")


def noting_fspath(path):
    path = fspath(path)
    if not busy:
        busy.append(True)
        try:
            note(path)
        except (OSError, ValueError):
            pass  # The folder is gone, or the name is no module's. The deck's own code decides whether that matters.
        finally:
            busy.clear()
    return path


def audit(event, arguments):
    if event in ("open", "sqlite3.connect") and isinstance(arguments[0], (str, os.PathLike)):
        noting_fspath(arguments[0])


def set_figure_size(width, height):
    """Only when it changes, so that a size that the deck's own code has set stays."""
    if sizes[-1:] == [(width, height)]:
        return
    sizes.append((width, height))
    settings = {"figure.figsize": (width, height), "figure.dpi": 96}
    shell.config.InlineBackend.rc = settings
    if "matplotlib" in sys.modules:
        sys.modules["matplotlib"].rcParams.update(settings)


shell.lectern_figure_size = set_figure_size
shell.config.InlineBackend.figure_formats = {"retina"}
sys.dont_write_bytecode = True
random.seed(1)
sys.addaudithook(audit)
# Libraries written in C open files unseen, but most first pass the path through this.
os.fspath = noting_fspath
