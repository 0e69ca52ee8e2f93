"""The title block's logo, checked, as a URL that needs no file."""

import base64
import io
from xml.etree import ElementTree

from reportgen.messages.phrases import Text
from reportgen.units.numbers import ReadError

MOST_BYTES = 5_000_000
_MOST_PIXELS = 25_000_000
_NO_PICTURE = Text("error.logo.not_a_picture")


def _url(kind: str, content: bytes) -> str:
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"


def _self_contained(root: ElementTree.Element) -> bytes:
    """Drop an SVG's links to other pictures, which a browser ignores and Typst would refuse."""
    for element in root.iter():
        for name, value in list(element.attrib.items()):
            if name.endswith("href") and not value.startswith(("#", "data:")):
                del element.attrib[name]
    return ElementTree.tostring(root, encoding="unicode").encode()


def _vector(content: bytes) -> str:
    if b"<!ENTITY" in content:
        raise ReadError(Text("error.logo.entities"))
    try:
        root = ElementTree.fromstring(content)
        picture = _self_contained(root)
    except (ElementTree.ParseError, ValueError, LookupError, RecursionError) as error:
        raise ReadError(_NO_PICTURE) from error
    if not root.tag.endswith("svg"):
        raise ReadError(_NO_PICTURE)
    return _url("svg+xml", picture)


def logo_url(content: bytes) -> str:
    """Check a PNG, JPEG or SVG picture, and return it as a data URL."""
    if b"<svg" in content[:5000]:
        return _vector(content)
    from PIL import Image, ImageOps

    buffer = io.BytesIO()
    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as image:
            if image.width * image.height > _MOST_PIXELS:
                raise Image.DecompressionBombError
            # PDF/A here is in RGB, and a printer's logo is often CMYK.
            plain = ImageOps.exif_transpose(image).convert("RGBA")
    except Image.DecompressionBombError as error:
        raise ReadError(Text("error.logo.too_large")) from error
    except (OSError, SyntaxError, ValueError) as error:
        raise ReadError(_NO_PICTURE) from error
    plain.thumbnail((1200, 400))
    plain.info.clear()
    plain.save(buffer, "PNG")
    return _url("png", buffer.getvalue())
