// A chart's camera saves it as a picture for a slide: wide, on white, with its title and a legend.
// Plotly's own would give it the size and the theme that it has on the page.
const SLIDE = { format: "png", width: 960, height: 540, scale: 2 };
const INK = "#1d2130";
const GRID = "#e6e8ef";
const LONGEST_FILE_NAME = 80;

/** @typedef {{ title: string, caption: string, file: string, legend: { name: string, color: string }[] }} Slide */

/**
 * @param {any} plot A chart's element.
 * @param {Slide} slide
 */
function figureFor(plot, slide) {
  const { template, width, height, font, ...layout } = structuredClone(plot.layout);
  const data = plot.data.map((/** @type {object} */ trace) => ({
    ...structuredClone(trace),
    showlegend: false,
    selectedpoints: null,
  }));
  for (const { name, color } of slide.legend) {
    const marker = { color, size: 14 };
    data.push({ type: "scatter", mode: "markers", x: [null], y: [null], name, marker });
  }
  for (const axis of [layout.xaxis, layout.yaxis]) {
    Object.assign(axis, { gridcolor: GRID, automargin: true });
  }
  const [nLines, nSmallLines] = [slide.title, slide.caption].map(
    (text) => text.split("<br>").length,
  );
  const subtitle = { text: slide.caption, font: { size: 14 } };
  Object.assign(layout, {
    title: {
      text: slide.title,
      subtitle,
      x: 0.03,
      y: 0.95,
      yanchor: "top",
      font: { size: 22, weight: 700 },
    },
    font: { family: "Arial, Helvetica, sans-serif", size: 15, color: INK },
    paper_bgcolor: "#ffffff",
    plot_bgcolor: "#ffffff",
    margin: { l: 32, r: 32, t: 50 + 28 * nLines + 19 * nSmallLines, b: 32 },
    showlegend: slide.legend.length > 0,
    legend: { x: 1.03, y: 1, font: { size: 14 } },
  });
  return { data, layout };
}

/** @param {MouseEvent} event */
async function save(event) {
  if (!(event.target instanceof Element)) return;
  const plot = event.target.closest(".modebar-btn")?.closest(".js-plotly-plot");
  /** @type {Slide | undefined} */
  const slide = plot && Reflect.get(plot, "layout")?.meta?.slide;
  const plotly = Reflect.get(window, "Plotly");
  if (!slide || !plotly) return;
  event.stopPropagation();
  const href = await plotly.toImage(figureFor(plot, slide), SLIDE);
  const name = slide.file.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, LONGEST_FILE_NAME);
  Object.assign(document.createElement("a"), {
    href,
    download: `${name.toLowerCase()}.png`,
  }).click();
}

export default function watch() {
  // A listener that is there already is not added again, so it can stay for the tab's life.
  document.addEventListener("click", save, true);
}
