// What crosses between Python and a host. Arrays are flat, so coordinates are x0, y0, x1, ...
// `python -m devtools.stage_types` writes this file from messages.py.
/** @import { Payload, NumberedEdit } from "../../stage/frontend/host/messages.js" */

/**
 * One setting, with its value and its limits.
 * @typedef {object} Control
 * @property {string} name
 * @property {number | null} group The group of the mixture that it belongs to.
 * @property {"number" | "slider" | "menu"} kind
 * @property {string} label
 * @property {string} help
 * @property {number | string} value
 * @property {number} low
 * @property {number} high
 * @property {number} step
 * @property {Array<[string, string]>} choices Each value of a menu, and its title.
 * @property {string} note
 */

/**
 * All that a host shows of a workspace.
 * @typedef {object} View
 * @property {Payload} payload
 * @property {string} notice Why the last change was refused. It is sent once.
 * @property {Array<Control>} controls
 */

/**
 * Edits to apply, some of which may have been applied already.
 * @typedef {object} Deliver
 * @property {"deliver"} kind
 * @property {string} client
 * @property {Array<NumberedEdit>} edits
 */

/**
 * Asks for the diagnosis of a finished run.
 * @typedef {object} Ask
 * @property {"ask"} kind
 * @property {string} revision
 * @property {boolean} resumed
 */

/** @typedef {Deliver | Ask} StageRequest */

export {};
