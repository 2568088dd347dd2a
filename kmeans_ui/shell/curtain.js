// The courier takes a moment to load. A tab that has earlier work must not show the example
// points meanwhile. The key is that of host/tab_store.js, and host/courier.js lifts the curtain.
try {
  const page = document.documentElement;
  if (
    !page.hasAttribute("data-courier-has-come") &&
    sessionStorage.getItem("kmeans-playground-scene")
  ) {
    page.toggleAttribute("data-restoring", true);
  }
} catch {
  // Without storage there is no earlier work.
}
