"""Typed points, and their working."""

from playwright.sync_api import expect

EXERCISE = "A1(2,10), A2(2,5), A3(8,4), A4(5,8), A5(7,5), A6(6,4), A7(1,2), <b>(4,9)"


def test_an_exercise_is_typed_in_worked_out_and_downloaded(visitor):
    page, working = visitor.page, visitor.page.get_by_test_id("stage-working")
    expect(working).to_be_hidden()
    visitor.choose("Data", "Points that you type")
    points = page.get_by_role("textbox", name="Points")
    points.fill(EXERCISE)
    page.get_by_role("textbox", name="Starting centroids").fill("A1, A4, A9")
    visitor.press("Use these points")
    expect(page.get_by_role("dialog")).to_contain_text("No point is called “A9”")
    expect(points).to_have_value(EXERCISE)
    page.get_by_role("textbox", name="Starting centroids").fill("A1, A4, A7")
    visitor.press("Use these points")
    visitor.expect(points=8)
    visitor.press("Step")
    expect(working.locator("mark")).to_have_text(
        ["0", "3.162", "5", "0", "3.606", "4.123", "0", "1.414"]
    )
    expect(working.get_by_role("rowheader").last).to_have_text("<b>")
    visitor.press("Step")
    expect(working).to_contain_text("(8 + 5 + 7 + 6 + 4) / 5 = 6")
    markdown = visitor.download("Download all the working").decode()
    assert "| c3 | A2, A7 | (2 + 1) / 2 = 1.5 | (5 + 2) / 2 = 3.5 |" in markdown
    assert "converged after 4 iterations" in markdown

    page.reload()
    visitor.expect(points=8, step=2)
    visitor.press("Back")
    expect(working.get_by_role("rowheader").first).to_have_text("A1")
    visitor.press("Edit the points")
    expect(points).to_contain_text("A2(2, 5)")
    page.keyboard.press("Escape")
    visitor.choose("Data", "Blobs")
    visitor.expect(points=300)
    expect(page.get_by_role("dialog")).to_have_count(0)
