/**
 * Under a lesson's text or a message, the stage takes what is left of the window.
 * @param {HTMLElement} root
 * @param {number} scrolled How far the page has been scrolled.
 */
export function leaveRoomAbove(root, scrolled) {
  const above = root.getBoundingClientRect().top + scrolled;
  root.style.setProperty("--km-reserved", `calc(${above}px + 0.75rem)`);
}
