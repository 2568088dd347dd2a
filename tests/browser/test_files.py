"""Files of each kind in the upload box, and what can be taken away again."""

import io
from datetime import date

import openpyxl
from playwright.sync_api import expect

from devtools import table_files as files
from devtools.greedy_files import link_with_a_file, one_text_in_every_row

ROWS = [["note", "day", "x", "y"]] + [
    ["=1+1", date(2020, 1, 1 + i), i % 2 * 9 + i / 50, i * 7 % 5 / 9] for i in range(24)
]


def keep_the_formula_as_text(sheet):
    for cell in sheet["A"]:
        cell.data_type = "s"


def test_a_choice_of_file_and_of_letters(visit, app_server):
    visitor = visit(f"{app_server.url}/data", stage=False)
    page = visitor.page
    towns = files.as_csv([["note", "day", "Győr", "y"], *ROWS[1:9]]).decode().encode("cp1250")
    book = files.as_xlsx(ROWS, keep_the_formula_as_text)
    visitor.upload("both.zip", files.zipped({"a.xlsx": book, "towns.csv": towns}))
    expect(page.get_by_text("“a.xlsx” was read.")).to_be_visible()
    sheet = openpyxl.load_workbook(io.BytesIO(visitor.download("For Excel"))).active
    assert (sheet["A2"].data_type, sheet["B2"].is_date) == ("s", True)

    visitor.choose("File in the archive", "towns.csv")
    page.get_by_role("radiogroup", name="Which letters").get_by_text("Győr").click()
    expect(page.get_by_text("The file is not Unicode")).to_have_count(0)
    visitor.settle()
    assert visitor.download("Labelled rows").decode().startswith("\ufeffnote,day,Győr,y")
    page.reload()
    expect(page.get_by_role("radio", name="Győr")).to_be_checked()

    visitor.unfold("The table, and how it was read")
    expect(page.get_by_role("combobox", name="Separator")).to_be_visible()
    expect(page.get_by_role("combobox", name="File in the archive")).to_have_count(1)


def test_the_grids_offer_no_download_of_their_own(visit, app_server):
    visitor = visit(f"{app_server.url}/data", stage=False)
    visitor.upload("rows.parquet", files.as_parquet(ROWS))
    visitor.unfold("The table, and how it was read")
    visitor.page.get_by_test_id("stDataFrame").hover()
    expect(visitor.page.get_by_role("button", name="Search")).to_be_visible()
    expect(visitor.page.get_by_role("button", name="Download as CSV")).to_have_count(0)


def test_a_greedy_link_or_file_leaves_the_points_alone(visit, app_server):
    visitor = visit(f"{app_server.url}/?scene={link_with_a_file()}")
    expect(visitor.page.get_by_text("it carries a file")).to_be_visible()
    visitor.upload("small.xlsx", one_text_in_every_row())
    expect(visitor.page.get_by_text("This file unpacks to more than 50 MB")).to_be_visible()
    visitor.expect(points=300)
