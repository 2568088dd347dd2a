/** Starts the stage in a downloaded page, where there is no Python to talk to. */
import { Stage } from "../stage.js";
import { unpack } from "./unpack.js";

const encoded = document.getElementById("payload")?.textContent ?? "";
const payload = unpack(Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0)));
const stage = new Stage(payload, Promise.resolve(Reflect.get(window, "Plotly")));
document.querySelector("main")?.append(stage.root);
stage.receive(payload);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => stage.receive(payload));
