"""The released hooks of the stage and addresses, spelt out so that no change carries them along."""

from playwright.sync_api import expect

from devtools.server import ROOT

RELEASED = ROOT / "tests" / "released"


def test_the_stages_hooks(visitor):
    stage = visitor.page.get_by_test_id("stage")

    def expect_after(name, step, phase, converged):
        stage.get_by_role("button", name=name).click()
        found = {"points": "300", "step": step, "phase": phase, "converged": converged}
        for hook, value in found.items():
            expect(stage).to_have_attribute(f"data-{hook}", value)

    expect(stage.get_by_test_id("stage-plot")).to_be_visible()
    expect_after("Step", "1", "assign", "false")
    expect_after("To the end", "17", "assign", "true")
    expect_after("Back", "16", "update", "false")
    expect_after("Reset", "0", "init", "false")
    stage.get_by_role("button", name="Run").click()
    expect(stage).not_to_have_attribute("data-step", "0")


def test_a_link_to_compare_opens_its_view_shape_and_step(visit, app_server):
    token = (RELEASED / "scenes" / "two-columns.link").read_text().strip()
    address = f"{app_server.url}/compare?scene={token}"
    visit(f"{address}&view=same-start&step=2").expect(points=60, step=2)
    visitor = visit(f"{address}&view=mixture&shape=round&step=3")
    visitor.expect(points=60, step=3)
    expect(visitor.page.get_by_text("Round, of any size").first).to_be_visible()


def test_a_link_to_pictures_opens_its_photo_colours_and_step(visit, app_server):
    visitor = visit(f"{app_server.url}/pictures?photo=flower&colours=5&seed=3&step=4")
    visitor.expect(step=4)
    expect(visitor.page.get_by_role("radio", name="A flower")).to_be_checked()
    with visitor.page.expect_download() as download:
        visitor.press("Download the PNG")
    assert download.value.suggested_filename == "flower-5-colours.png"


def test_a_typed_link_opens_at_the_playgrounds_other_address(visit, app_server):
    token = (RELEASED / "scenes" / "typed.link").read_text().strip()
    visit(f"{app_server.url}/playground?scene={token}").expect(points=6, step=2)
