// Injected into the page, so that no time is lost between the benchmark and the browser.
window.timers = {
  // A task queued from an animation frame runs once that frame has been painted.
  painted: () => new Promise((done) => requestAnimationFrame(() => setTimeout(done))),

  // Milliseconds from the next release of the mouse to the first painted frame that shows a
  // change in `read()`, and the number of frames that took.
  fromRelease(read) {
    const before = read();
    this.result = new Promise((resolve) => {
      const watch = async ({ timeStamp }) => {
        let frames = 0;
        do {
          await this.painted();
          frames++;
        } while (read() === before);
        resolve({ ms: performance.now() - timeStamp, frames });
      };
      addEventListener("pointerup", watch, { once: true, capture: true });
    });
  },

  async framesPerSecond(keepGoing) {
    const began = performance.now();
    let frames = 0;
    for (; keepGoing() && performance.now() - began < 5000; frames++) {
      await new Promise(requestAnimationFrame);
    }
    return (1000 * frames) / (performance.now() - began);
  },
};
