"""A seeded run of quick clicks, edits, page switches and reloads."""

import os
import random
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

SEEDS = range(int(os.environ.get("HURRIED_SEEDS", "2")))
N_BURSTS = 10
PAUSES_MS = (0, 0, 10, 40, 150)
PATHS = {"Playground": "", "Data": "data", "Compare": "compare"}
PATHS |= {"Choose k": "choose-k", "Starts": "starts", "Learn": "learn"}
CHARTS = "[data-testid=stPlotlyChart]"
CONTENT = {"Playground": "[data-mode=playground]", "Learn": "[data-mode=lesson]"}


class HurriedVisitor:
    """Acts without waiting for Python, and knows what should come of it."""

    def __init__(self, visitor, seed):
        self.visitor, self.page, self.rng = visitor, visitor.page, random.Random(seed)
        self.title, self.n_points, self.done = "Playground", 300, []

    def burst(self):
        """Some work on the page, if it is the playground, and then one or two ways out of it."""
        rng = self.rng
        at_home = self.title == "Playground"
        work = rng.choices([self.draw, self.draw, self.finish, self.step], k=3) if at_home else []
        leaving = rng.choice([[self.switch], [self.switch, self.switch], [self.reload], []])
        for act in [*work, *(leaving if at_home else leaving or [self.switch])]:
            self.done.append(act.__name__)
            act()
            self.page.wait_for_timeout(rng.choice(PAUSES_MS))

    def draw(self):
        # Each on a spot of its own, to the left of all the others, so that none is a drag.
        column, row = divmod(self.n_points - 300, 12)
        box = self.visitor.plot.bounding_box()
        self.page.mouse.click(box["x"] + 15 + 22 * column, box["y"] + 20 + 30 * row)
        self.n_points += 1

    def finish(self):
        self.page.keyboard.press("End")

    def step(self):
        self.page.keyboard.press("ArrowRight")

    def switch(self):
        others = list(PATHS)[1:]
        self.title = self.rng.choice(["Playground"] * 4 + others)
        self.done.append(self.title)
        self.page.get_by_role("link", name=self.title, exact=True).first.click()

    def reload(self):
        self.page.reload()

    def check(self):
        content = self.page.locator(CONTENT.get(self.title, CHARTS)).first
        expect(content, self.done).to_be_visible()
        self.visitor.settle()
        expect(content, self.done).to_be_visible()
        assert urlsplit(self.page.url).path[1:] == PATHS[self.title], self.done
        expect(self.page.get_by_test_id("stSidebarUserContent")).not_to_have_text("")
        if self.title == "Playground":
            self.visitor.expect(points=self.n_points)
        else:
            expect(self.page.locator("#scene"), self.done).to_contain_text(
                f"{self.n_points} points"
            )


@pytest.mark.parametrize("seed", SEEDS)
def test_every_page_has_its_content_and_no_edit_is_lost(probed, seed):
    hurried = HurriedVisitor(probed, seed)
    for _ in range(N_BURSTS):
        hurried.burst()
        hurried.check()
