"""The stage's hooks in release 1.0, spelt out so that no change carries them along."""

from playwright.sync_api import expect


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
