// A new session knows none of the old one's fragments, and ignores what the stage sends to one.
// So when the stage goes unanswered, this asks for a whole rerun from outside any fragment.

/** @type {(() => void) | null} */
let wake = null;
window.addEventListener("kmeans-unanswered", () => wake?.());

/** @param {{ setStateValue: (name: string, value: unknown) => void }} host */
export default function listen({ setStateValue }) {
  wake = () => setStateValue("call", Date.now());
}
