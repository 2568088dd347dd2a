/**
 * Types that only the browser uses. Those that it shares with Python are in host/messages.js.
 *
 * @typedef {{ x: number, y: number }} Spot A place on the plot, in CSS pixels.
 * @typedef {"add" | "spray" | "erase" | "move" | "centroid"} ToolName
 * @typedef {{ ink: string, paper: string, accent: string, font: string, dark: boolean }} Theme
 */
export {};
