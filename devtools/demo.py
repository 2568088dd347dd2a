"""Record the README's animation and pictures from the real app: `python -m devtools.demo`."""

import io

import numpy as np
from PIL import Image

from devtools.browser import Visitor, chromium, new_page
from devtools.server import ROOT, serve
from kmeans_ui.scene.changes.samples import CUSTOMERS, sample_file

TARGET = ROOT / "docs" / "demo.gif"
MOST_BYTES = 2_000_000
WIDTH = 880
STUCK_SEED = 10
"""With the default points, this start ends in a local minimum."""


class Film:
    def __init__(self, visitor: Visitor) -> None:
        self.visitor = visitor
        self.frames: list[Image.Image] = []
        self.durations: list[int] = []

    def shoot(self, milliseconds: int) -> None:
        image = Image.open(io.BytesIO(self.visitor.stage.screenshot())).convert("RGB")
        size = (WIDTH, image.height * WIDTH // image.width)
        self.frames.append(image.resize(size, Image.Resampling.LANCZOS))
        self.durations.append(milliseconds)

    def step_to_the_end(self, milliseconds: int) -> None:
        while self.visitor.stage.get_attribute("data-converged") != "true":
            self.visitor.page.keyboard.press("ArrowRight")
            self.shoot(110)
            self.visitor.page.wait_for_timeout(500)
            self.shoot(milliseconds)

    def save(self) -> None:
        # One palette for all frames keeps the file small, and median cut keeps pale tints apart.
        strip = Image.fromarray(np.vstack([np.array(frame) for frame in self.frames]))
        palette = strip.quantize(255, Image.Quantize.MEDIANCUT)
        frames = [
            frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in self.frames
        ]
        frames[0].save(
            TARGET, save_all=True, append_images=frames[1:], duration=self.durations, loop=0
        )
        if TARGET.stat().st_size > MOST_BYTES:
            raise SystemExit(
                f"{TARGET.name} has {TARGET.stat().st_size:,} bytes, which is too many."
            )


def record(visitor: Visitor) -> Film:
    film = Film(visitor)
    visitor.unfold("Seeds and stopping")
    visitor.enter("Start seed", STUCK_SEED)
    visitor.press("Regions")
    film.shoot(1200)
    film.step_to_the_end(350)
    visitor.button("Repair").wait_for()
    film.shoot(2200)
    visitor.press("Repair")
    visitor.press("Pause")
    film.step_to_the_end(1100)
    visitor.settle()
    film.shoot(1200)
    visitor.press("Spray")
    for y in (0.6, 0.2, -0.2):
        visitor.drag((-6.2, y), (-4.8, y))
        visitor.settle()
        film.shoot(300)
    visitor.press("Add")
    film.step_to_the_end(350)
    film.shoot(2000)
    return film


def screen_of(visitor: Visitor) -> Image.Image:
    visitor.settle()
    visitor.page.mouse.move(0, 0)
    visitor.page.wait_for_timeout(1500)
    return Image.open(io.BytesIO(visitor.page.screenshot())).convert("RGB")


def shoot_the_data_page(visitor: Visitor) -> None:
    visitor.go_to("Data")
    visitor.upload("customers.csv", sample_file(CUSTOMERS))
    visitor.press("Dismiss")
    visitor.settle()
    screen_of(visitor).quantize(dither=Image.Dither.NONE).save(TARGET.with_name("data.png"))


def shoot_the_pictures_page(visitor: Visitor) -> None:
    visitor.go_to("Pictures")
    visitor.wait_for_stage()
    visitor.press("To the end")
    screen_of(visitor).save(TARGET.with_name("pictures.jpg"), quality=88, subsampling=0)


def main() -> None:
    with serve() as server, chromium() as browser:
        visitor = Visitor(new_page(browser))
        visitor.page.goto(server.url)
        visitor.wait_for_stage()
        record(visitor).save()
        shoot_the_data_page(visitor)
        shoot_the_pictures_page(visitor)


if __name__ == "__main__":
    main()
