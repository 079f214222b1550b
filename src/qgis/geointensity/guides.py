"""The manual, which ships in the zip as Markdown, as pages for a web browser."""

import html
import re
import shutil
from functools import lru_cache
from pathlib import Path

from qgis.core import QgsProcessingUtils
from qgis.PyQt.QtGui import QGuiApplication, QTextDocument

MANUAL = Path(__file__).with_name("docs")
STYLE = """<meta charset="utf-8"><style>
body { max-width: 56em; margin: 2em auto; padding: 0 1em; font: 16px/1.5 system-ui, sans-serif !important; }
p { margin: .7em 0 !important; } td p { margin: .2em .4em !important; } h2, h3 { margin-top: 1.2em !important; }
table { border-collapse: collapse; margin: 1em 0 !important; } td { border: 1px solid #ccc; vertical-align: top; }
pre { background: #f4f4f4; } img { max-width: 100%; }
</style>"""
LINK = re.compile(r'href="(?!\w+:)([^"#]*)')
HEADING = re.compile(r"<(h\d)([^>]*>)(.*?)</\1>")
FONT_SIZE = re.compile(r"font-size:\s*[\d.]+pt;")


def guide_url(page: str) -> str:
    """Empty where there is no window, in which Qt can lay out no text."""
    if not isinstance(QGuiApplication.instance(), QGuiApplication) or not (MANUAL / page).is_file():
        return ""
    return (_pages() / page).with_suffix(".html").as_uri()


@lru_cache(maxsize=None)
def _pages() -> Path:
    folder = Path(QgsProcessingUtils.tempFolder()) / "geointensity-manual"
    for source in (path for path in MANUAL.rglob("*") if path.is_file()):
        target = folder / source.relative_to(MANUAL)
        target.parent.mkdir(parents=True, exist_ok=True)
        if source.suffix == ".md":
            target.with_suffix(".html").write_text(_as_html(source), encoding="utf-8")
        else:
            shutil.copyfile(source, target)
    return folder


def _as_html(source: Path) -> str:
    def link(found: "re.Match[str]") -> str:
        is_shipped = not found[1] or (source.parent / found[1]).is_file()
        return re.sub(r"\.md$", ".html", found[0]) if is_shipped else f'title="In the project: {found[1]}'

    text = source.read_text(encoding="utf-8")
    document = QTextDocument()
    document.setMarkdown(text)
    title = html.escape(text.partition("\n")[0].lstrip("# "))
    page = document.toHtml().replace("</head>", f"<title>{title}</title>{STYLE}</head>")
    return HEADING.sub(_with_anchor, LINK.sub(link, FONT_SIZE.sub("", page)))


def _with_anchor(heading: "re.Match[str]") -> str:
    """Named as the manual's own links expect."""
    words = html.unescape(re.sub("<[^>]*>", "", heading[3])).lower()
    anchor = re.sub(r"[^\w\- ]", "", words).replace(" ", "-")
    return f'<{heading[1]} id="{anchor}"{heading[2]}{heading[3]}</{heading[1]}>'
