// Keeps a copy of the scene in this tab, and offers it to a Python session that has not seen it.
const KEY = "kmeans-playground-scene";

/**
 * @param {object} host
 * @param {{ session: string, copy: string | null, restored: boolean }} host.data
 * @param {(name: string, value: unknown) => void} host.setStateValue
 */
export default function keep({ data, setStateValue }) {
  try {
    const kept = JSON.parse(sessionStorage.getItem(KEY) ?? "null");
    if (kept?.copy && kept.session !== data.session && !data.restored) {
      setStateValue("offer", { to: data.session, copy: kept.copy });
    } else {
      sessionStorage.setItem(KEY, JSON.stringify({ session: data.session, copy: data.copy }));
    }
  } catch (error) {
    // Storage may be switched off or full. The app works on, without this safety net.
    console.warn("The scene will not survive a reload.", error);
  }
}
