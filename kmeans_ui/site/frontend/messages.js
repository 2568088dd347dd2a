// What crosses between Python and the site. Arrays are flat, so coordinates are x0, y0, x1, ...
// `python -m devtools.stage_types` writes this file from messages.py.
/** @import { Payload } from "../../stage/frontend/host/messages.js" */
/** @import { Control, Deliver, Ask } from "../../standalone/frontend/messages.js" */

/**
 * Those of a recorded scene that is on show already. Python gives its own the same.
 * @typedef {object} Names
 * @property {string} session
 * @property {string} revision
 * @property {string} dataId
 */

/**
 * Begins the playground, from the copy that came with its view.
 * @typedef {object} OpenCopy
 * @property {"copy"} kind
 * @property {Names} names
 * @property {string} copy
 */

/**
 * Begins one part of a lesson. Both are named as in an address.
 * @typedef {object} OpenLesson
 * @property {"lesson"} kind
 * @property {Names} names
 * @property {string} lesson
 * @property {string} part
 */

/**
 * Opens a link's parameter, or the text of a scene file.
 * @typedef {object} OpenScene
 * @property {"link" | "file"} kind
 * @property {string} text
 */

/**
 * What the dialog for typed points holds.
 * @typedef {object} Typing
 * @property {string} points
 * @property {string} centroids
 * @property {boolean} holdsBack
 */

/**
 * Takes the points from that dialog.
 * @typedef {object} TypeIn
 * @property {"type"} kind
 * @property {Typing} typing
 */

/**
 * Asks for a new exercise, as `Typing`.
 * @typedef {object} MakeUp
 * @property {"exercise"} kind
 */

/**
 * Asks for the scene as `Shared`.
 * @typedef {object} Share
 * @property {"share"} kind
 * @property {boolean} holdsBack
 */

/**
 * The scene, to be handed on.
 * @typedef {object} Shared
 * @property {string | null} token The value of a link's parameter, if the scene fits in one.
 * @property {string} file
 */

/**
 * The playground's view, with what its dialogs and a reload need.
 * @typedef {object} PlaygroundView
 * @property {Payload} payload
 * @property {string} notice
 * @property {Array<Control>} controls
 * @property {string} copy
 * @property {Typing} typing
 * @property {boolean} canDiscard
 * @property {boolean} wantsToShare
 */

/**
 * One exhibit of a lesson.
 * @typedef {object} Part
 * @property {string} address
 * @property {string} name
 * @property {string} text
 * @property {string} task
 * @property {string} formula
 * @property {string} chart The title of its chart, if it has one.
 * @property {boolean} isLive False if it needs a library that the site lacks, and only plays from its recording.
 */

/**
 * A lesson's words.
 * @typedef {object} Lesson
 * @property {string} address
 * @property {string} title
 * @property {Array<Part>} parts
 */

/**
 * What is written into the page. Its paths are relative to the site's folder.
 * @typedef {object} Contents
 * @property {string} own
 * @property {string} libraries
 * @property {string} opening Changes with the opening scene, so that a tab does not go on with an earlier one.
 * @property {number} pythonBytes All that Python has to fetch, for its progress bar.
 * @property {Array<Lesson>} lessons
 */

/** @typedef {Deliver | Ask | OpenCopy | OpenLesson | OpenScene | TypeIn | MakeUp | Share} Request */

export {};
