// The courier takes a moment to load. A tab that has earlier work must not show the example
// points meanwhile. The key is that of host/tab_store.js, and host/courier.js lifts the curtain.
try {
  const page = document.documentElement;
  const isWaiting = () => !page.hasAttribute("data-courier-has-come");
  if (isWaiting() && sessionStorage.getItem("kmeans-playground-scene")) {
    page.toggleAttribute("data-restoring", true);
    // If the courier never comes, the page may hold a message that says why.
    setTimeout(() => isWaiting() && page.removeAttribute("data-restoring"), 10_000);
  }
} catch {
  // Without storage there is no earlier work.
}
