"""The HTML report, paginated by WeasyPrint."""

import contextlib
import io
import sys
from types import ModuleType
from typing import Any

from reportgen.errors import MissingLibraryError

_INSTALL = {
    "darwin": "brew install pango",
    "win32": (
        "install MSYS2, run 'pacman -S mingw-w64-ucrt-x86_64-pango' in its shell, and set "
        r"WEASYPRINT_DLL_DIRECTORIES=C:\msys64\ucrt64\bin"
    ),
    "fedora": "sudo dnf install pango",
    "arch": "sudo pacman -S pango",
    "alpine": "apk add pango harfbuzz-subset",
    "suse": "sudo zypper install libpango-1_0-0 libharfbuzz-subset0",
    "debian": "sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
}
# A last page filled less than this is worth a second, denser layout.
_NEARLY_EMPTY = 0.4


def install_line() -> str:
    import platform

    systems = [sys.platform]
    with contextlib.suppress(OSError):
        release = platform.freedesktop_os_release()
        systems += f"{release.get('ID')} {release.get('ID_LIKE')}".split()
    return next((_INSTALL[name] for name in systems if name in _INSTALL), _INSTALL["debian"])


def _weasyprint() -> ModuleType:
    try:
        # It prints its own advice on failing, which would spoil `--json` and repeat ours.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint
    except OSError as error:
        message = f"a PDF needs the Pango library, which is missing. To get it: {install_line()}"
        raise MissingLibraryError(message) from error
    module: ModuleType = weasyprint
    return module


def _laid_out(html: str) -> Any:
    weasyprint = _weasyprint()
    from weasyprint.urls import URLFetcher

    return weasyprint.HTML(string=html, url_fetcher=URLFetcher(allowed_protocols={"data"})).render()


def render_pdf(html: str) -> bytes:
    document = _laid_out(html)
    last = document.pages[-1]
    if last.anchors["end"][1] < _NEARLY_EMPTY * last.height:
        denser = _laid_out(html.replace("<body>", '<body class="dense">', 1))
        if len(denser.pages) < len(document.pages):
            document = denser
    content: bytes = document.write_pdf()
    return content
