// Over plain http a browser has no `navigator.clipboard`, and Streamlit's Copy buttons do nothing.
// This supplies the one method that they call, by way of the older command.

/** @param {string} text */
async function writeText(text) {
  const focused = document.activeElement;
  const box = Object.assign(document.createElement("textarea"), { value: text, readOnly: true });
  box.style.cssText = "position: fixed; opacity: 0; pointer-events: none";
  // An open dialog lets nothing outside it take the focus.
  (document.querySelector("[role=dialog]") ?? document.body).append(box);
  box.select();
  box.setSelectionRange(0, text.length);
  const copied = document.execCommand("copy");
  if (focused instanceof HTMLElement) focused.focus();
  box.remove();
  if (!copied) throw new Error("The browser did not allow copying.");
}

export default function supply() {
  if (!navigator.clipboard) Object.defineProperty(navigator, "clipboard", { value: { writeText } });
}
