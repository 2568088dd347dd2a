/**
 * What Python sends (see payload.py) and what the stage sends back (see edits.py).
 * Coordinates are flat: x0, y0, x1, y1, ...
 *
 * @typedef {object} Frame
 * @property {"init" | "assign" | "update"} phase
 * @property {string} heading
 * @property {string} sentence
 * @property {Float64Array} centers
 * @property {Float64Array | null} fullCenters In all columns, where the plot is only a view.
 * @property {number | null} wcss
 * @property {string} wcssText
 * @property {Int32Array | null} sizes
 * @property {Int32Array} switched
 * @property {Int16Array} switchedTo
 * @property {number[]} relocated
 *
 * @typedef {{ firstLabels: Int16Array, frames: Frame[], converged: boolean, isRepair: boolean }} Run
 *
 * @typedef {object} Pick The moment before one centroid is picked.
 * @property {string} sentence
 * @property {Int32Array} changed
 * @property {Float64Array} weights
 * @property {number} total
 * @property {number} top
 * @property {boolean} certain The heaviest point is taken, with no draw.
 * @property {Int32Array} candidates
 *
 * @typedef {object} Truth
 * @property {Int16Array} labels
 * @property {Int16Array} colors
 * @property {string[]} names
 * @property {Float64Array | null} centers
 *
 * @typedef {object} Space The columns that are clustered.
 * @property {"exact" | "strip" | "pca"} view
 * @property {string} note
 * @property {string[]} names
 * @property {Float64Array | null} points In all columns, where the plot is only a view.
 * @property {Float64Array} offset A value times its unit, plus this, is in the data's own units.
 * @property {Float64Array} unit
 *
 * @typedef {object} Scene
 * @property {string} revision
 * @property {string} dataId
 * @property {number} step
 * @property {boolean} autoplay
 * @property {boolean} diagnosed
 * @property {LayerName[] | null} layers
 * @property {number} nPoints
 * @property {Float64Array} points
 * @property {Space} space
 * @property {string[]} axisNames
 * @property {string[]} colors
 * @property {number} maxK
 * @property {Truth | null} truth
 * @property {string | null} problem
 * @property {boolean} placing
 * @property {Float64Array} start
 * @property {Run | null} fresh
 * @property {Run | null} resumed
 * @property {Pick[]} picks
 * @property {string} init
 * @property {Record<string, [style: string, text: string][]>} sources
 *
 * @typedef {object} Diagnosis
 * @property {string} revision
 * @property {boolean} resumed
 * @property {string} sentence
 * @property {number} best
 * @property {boolean} stuck
 * @property {number | null} wasted
 * @property {number | null} overloaded
 *
 * @typedef {{ revision: string, resumed: boolean, attempt: number }} Question
 *
 * @typedef {object} Payload
 * @property {string} session
 * @property {"playground" | "lesson" | "replay" | "offline"} mode
 * @property {Diagnosis | null} diagnosis
 * @property {{ client: string, number: number }} acknowledged
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {Scene} scene
 *
 * @typedef {{ kind: "add", points: number[] }
 *   | { kind: "move", from: number[], to: number[] }
 *   | { kind: "erase", spots: number[], radii: number[] }
 *   | { kind: "centers", centers: number[] }
 *   | { kind: "repair", target: number }
 *   | { kind: "clear" | "undo" | "redo" | "new-start" | "share" }} Edit
 *
 * @typedef {{ revision: string, step: number, resumed: boolean }} Position
 * @typedef {Edit & { number: number, at: Position }} NumberedEdit
 * @typedef {{ session: string, client: string, attempt: number, edits: NumberedEdit[] }} Delivery
 *
 * @typedef {{ x: number, y: number }} Spot A place on the plot, in CSS pixels.
 * @typedef {"add" | "spray" | "erase" | "move" | "centroid"} ToolName
 * @typedef {"regions" | "lines" | "trueLabels" | "trueCenters" | "stretch"} LayerName
 * @typedef {{ ink: string, paper: string, accent: string, font: string, dark: boolean }} Theme
 */
export {};
