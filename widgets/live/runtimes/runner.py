"""Runs a cell inside Pyodide, and hands each piece of its output to `show(kind, text)`."""

import base64
import builtins
import contextlib
import io
import itertools
import json
import linecache
import os
import sys
import tempfile
import traceback
import types
from pathlib import Path

import __main__
from pyodide.code import eval_code_async

# An endless loop that prints must not flood the page.
MAX_CHARACTERS = 20_000
MAX_LINES = 1000
MAX_PICTURES_AND_TABLES = 50

scopes = {"global": vars(__main__)}
run_numbers = itertools.count(1)


class Page:
    def __init__(self, show):
        self.show = show
        self.characters = MAX_CHARACTERS
        self.lines = MAX_LINES
        self.is_cut = False
        self.items = MAX_PICTURES_AND_TABLES

    def write(self, kind, text):
        if text and not self.is_cut:
            self.is_cut = len(text) > self.characters or self.lines <= 0
            self.show(kind, text[: self.characters] + ("\n…\n" if self.is_cut else ""))
            self.characters -= len(text)
            self.lines -= text.count("\n")

    def add(self, kind, text):
        self.items -= 1
        if self.items >= 0:
            self.show(kind, text)


page = Page(lambda kind, text: None)


class Stream(io.TextIOBase):
    encoding = "utf-8"

    def __init__(self, kind):
        self.kind = kind

    def write(self, text):
        page.write(self.kind, text)
        return len(text)


def add_picture(media_type, content):
    if isinstance(content, bytes):
        content = base64.b64encode(content).decode()
    page.add("image", f"data:{media_type};base64,{content}")


def show_figures(*_arguments, **_options):
    pyplot = sys.modules.get("matplotlib.pyplot")
    for number in pyplot.get_fignums() if pyplot else []:
        picture = io.BytesIO()
        pyplot.figure(number).savefig(picture, format="png", dpi=144, bbox_inches="tight")
        pyplot.close(number)
        add_picture("image/png", picture.getvalue())


def representation(value, form):
    """What Jupyter would get from `_repr_html_` and its like."""
    method = None if isinstance(value, type) else getattr(value, f"_repr_{form}_", None)
    found = method() if callable(method) else None
    return found[0] if isinstance(found, tuple) else found


def is_drawing(value):
    """Whether it is what `plot` and `hist` return, which the figure shows better."""
    if isinstance(value, (list, tuple)) and value:
        return is_drawing(value[-1])
    return type(value).__module__.startswith(("matplotlib.", "seaborn."))


def display(*values):
    for value in values:
        if is_drawing(value):
            show_figures()
        elif svg := representation(value, "svg"):
            add_picture("image/svg+xml", svg.encode())
        elif png := representation(value, "png"):
            add_picture("image/png", png)
        elif "<table" in (html := representation(value, "html") or ""):
            page.add("html", html)
        else:
            page.write("text", repr(value) + "\n")


def no_input(_prompt=""):
    raise RuntimeError("input() cannot be used in a slide. Assign the value in the code.")


def add_plot_backend():
    """Gives matplotlib a backend that needs no window, without importing it for code that does not plot."""
    folder = Path(tempfile.mkdtemp())
    (folder / "lectern_backend.py").write_text(
        "from matplotlib.backends.backend_agg import FigureCanvasAgg as FigureCanvas\nfrom lectern_plots import show\n"
    )
    sys.path.append(str(folder))
    sys.modules["lectern_plots"] = types.ModuleType("lectern_plots")
    sys.modules["lectern_plots"].show = show_figures
    os.environ.update(MPLBACKEND="module://lectern_backend", MATPLOTLIBRC=str(folder / "matplotlibrc"))


def set_plot_size(width, height):
    if "matplotlib" in sys.modules:
        sys.modules["matplotlib"].rcParams["figure.figsize"] = width, height
    else:
        Path(os.environ["MATPLOTLIBRC"]).write_text(f"figure.figsize: {width}, {height}\n")


async def evaluate(code, scope):
    if not code:
        return None
    filename = f"<cell {next(run_numbers)}>"
    linecache.cache[filename] = (len(code), None, code.splitlines(True), filename)
    return await eval_code_async(code, scope, filename=filename)


def describe(error):
    """A traceback with only the student's own lines."""
    report = traceback.TracebackException.from_exception(error)
    report.stack[:] = [frame for frame in report.stack if frame.filename.startswith("<cell")]
    return "".join(report.format(chain=False))


@contextlib.contextmanager
def unseen():
    global page
    shown, page = page, Page(lambda kind, text: None)
    try:
        yield
    finally:
        show_figures()
        page = shown


async def judge(job, result, before, after):
    """Runs the hidden check, with Quarto Live's variables. Returns whether the answer is right, and a message."""
    scope = after | {
        "result": result,
        "last_value": result,
        "user_code": job["code"],
        "solution_code": job["solution"] or None,
        "check_code": job["check"],
        "envir_prep": before,
        "envir_result": after,
        "label": job["exercise"],
        "engine": "python",
        "stage": "check",
    }
    # A student's own variable called `result` is what the check means, if the code ends in no value.
    if result is None and "result" in after:
        scope["result"] = after["result"]
    try:
        if "solution" in job["check"]:
            scope["solution"] = await evaluate(job["solution"], dict(before))
        verdict = await evaluate(job["check"], scope)
        if isinstance(verdict, dict):
            return bool(verdict.get("correct")), str(verdict.get("message", ""))
        if isinstance(verdict, str):
            return False, verdict
        # A check that ends in no value has passed only if it had something to fail on.
        return (bool(verdict) if verdict is not None else "assert" in job["check"] or "raise" in job["check"]), ""
    except AssertionError as error:
        return False, str(error)
    except Exception as error:
        return False, f"{type(error).__name__}: {error}"


async def run(job_json, show):
    global page
    job, page = json.loads(job_json), Page(show)
    scope = scopes.get(job["envir"]) or dict(scopes["global"])
    if job["envir"]:
        scopes[job["envir"]] = scope
    set_plot_size(job["width"], job["height"])
    is_right, message = False, ""
    try:
        with unseen():
            await evaluate(job["setup"], scope)
        before = dict(scope)
        result = await evaluate(job["code"], scope)
        if result is not None:
            display(result)
        show_figures()
        if job["check"]:
            with unseen():
                is_right, message = await judge(job, result, before, scope)
    except BaseException as error:
        with contextlib.suppress(Exception):
            show_figures()
        show("error", describe(error)[-MAX_CHARACTERS:])
    if job["check"]:
        show("right" if is_right else "wrong", message)


add_plot_backend()
sys.stdout, sys.stderr = Stream("text"), Stream("warning")
builtins.display, builtins.input = display, no_input
