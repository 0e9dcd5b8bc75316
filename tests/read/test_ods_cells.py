"""An ODS cell gives what it stores, which may be more than it shows. The XML is that of OpenDocument 1.2."""

import io
from datetime import time, timedelta
from zipfile import ZipFile

import pytest

from cardan.read.files.sheets import parse_sheets

NAMESPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text", "style")
)


def cell_read(attributes, shown, position="0% 100%"):
    """The style T1 has the position."""
    content = f"""<office:document-content {NAMESPACES}>
      <office:automatic-styles>
        <style:style style:name="T1"><style:text-properties style:text-position="{position}"/></style:style>
      </office:automatic-styles>
      <office:body><office:spreadsheet><table:table table:name="Sheet1"><table:table-row>
        <table:table-cell {attributes}><text:p>{shown}</text:p></table:table-cell>
      </table:table-row></table:table></office:spreadsheet></office:body>
    </office:document-content>"""
    stream = io.BytesIO()
    with ZipFile(stream, "w") as archive:
        archive.writestr("content.xml", content)
    [sheet] = parse_sheets(lambda: io.BytesIO(stream.getvalue()), "book.ods")
    [(_, [cell])] = sheet.rows()
    return cell


@pytest.mark.parametrize(
    ("attributes", "shown", "value"),
    [
        ('office:value-type="string" office:string-value="12 kNm"', "12", "12 kNm"),
        ('office:value-type="string" office:string-value="diesel"', "", "diesel"),
        ('office:value-type="string" office:string-value=""', "#DIV/0!", "#DIV/0!"),
        ('office:value-type="time" office:time-value="PT08H00M30.5S"', "08:00", time(8, 0, 30, 500_000)),
        ('office:value-type="time" office:time-value="PT26H15M00S"', "02:15", timedelta(hours=26.25)),
    ],
)
def test_the_stored_value_is_read(attributes, shown, value):
    assert cell_read(attributes, shown) == value


@pytest.mark.parametrize(
    ("position", "text"),
    [("sub 58%", "Mt2"), ("-33% 58%", "Mt2"), ("0% 100%", "Mt2"), ("super 58%", "Mt²"), ("33% 58%", "Mt²")],
)
def test_a_subscript_is_no_footnote_mark(position, text):
    assert cell_read('office:value-type="string"', 'M<text:span text:style-name="T1">t2</text:span>', position) == text
