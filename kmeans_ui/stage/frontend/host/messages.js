// What crosses between Python and the stage. Arrays are flat, so coordinates are x0, y0, x1, ...
// `python -m devtools.stage_types` writes this file from messages.py and edit_types.py.

/**
 * One half step of a run.
 * @typedef {object} Frame
 * @property {"init" | "assign" | "update"} phase
 * @property {string} heading
 * @property {string} sentence
 * @property {Float64Array} centers
 * @property {Float64Array | null} fullCenters In all columns, where the plot is only a view.
 * @property {number | null} score The WCSS. For a mixture it is the log-likelihood, and for a photo the error.
 * @property {string} scoreText
 * @property {Int32Array | null} sizes
 * @property {Int32Array} switched Positions among the drawn points.
 * @property {Int16Array} switchedTo
 * @property {Array<number>} relocated The emptied clusters whose centroids jumped.
 * @property {Float64Array | null} prices Added to the squared distances, in a run whose sizes are kept even.
 */

/**
 * The k clusters of a mixture, from which the browser works out each point's shares.
 * @typedef {object} Gaussians
 * @property {Float64Array} means In all d columns.
 * @property {Float64Array} whiteners (k, d, d): each turns an offset from its mean into standard deviations.
 * @property {Float64Array} logPeaks The log of each one's weight times its height at the mean.
 * @property {Float64Array} outlines (k, 3): the covariances as the plot sees them, as xx, xy and yy.
 */

/**
 * One half step as it is done on paper: a sentence, a table, and a line below it.
 * @typedef {object} Sheet
 * @property {string} lead
 * @property {Array<string>} header
 * @property {Array<Array<string>>} rows
 * @property {Array<number>} marked For each row, the column of its nearest centroid. Empty if this is no assignment.
 * @property {string} close
 */

/**
 * A run on a few points, worked out in full.
 * @typedef {object} Working
 * @property {Array<Sheet>} sheets One for each frame.
 * @property {string} markdown
 */

/**
 * A whole run. Labels are sent once, and then as each frame's switches.
 * @typedef {object} Run
 * @property {Int16Array} firstLabels
 * @property {Array<Frame>} frames
 * @property {boolean} converged
 * @property {boolean} isRepair
 * @property {Working | null} working
 * @property {Array<Gaussians>} mixtures For a run of EM, which has no labels: at the start, and after each iteration.
 */

/**
 * The moment before one centroid is picked.
 * @typedef {object} Pick
 * @property {string} sentence
 * @property {Int32Array} changed The points whose weights differ from those in the pick before.
 * @property {Float64Array} weights Their new weights.
 * @property {number} total The sum of all points' weights.
 * @property {number} top The largest of them.
 * @property {boolean} certain The heaviest point is taken, with no draw.
 * @property {Int32Array} candidates
 */

/**
 * The true groups.
 * @typedef {object} Truth
 * @property {Int16Array} labels
 * @property {Int16Array} colors For each group, the cluster whose colour it takes.
 * @property {Array<string>} names
 * @property {Float64Array | null} centers
 */

/**
 * The columns that are clustered, of which the plot may be only a view.
 * @typedef {object} Space
 * @property {"strip" | "exact" | "pca"} view
 * @property {string} note
 * @property {Array<string>} names
 * @property {Float64Array | null} points In all columns, where the plot is only a view.
 * @property {Float64Array} offset A value times its unit, plus this, is in the data's own units.
 * @property {Float64Array} unit
 * @property {Float64Array} knee Above 0, the column has a log: its own value is this times the sinh of the above.
 * @property {Array<string>} rowNames What each drawn point's row is called. Empty for points that come from no table.
 */

/**
 * The source code behind each kind of step.
 * @typedef {object} Sources
 * @property {Array<[string, string]>} init
 * @property {Array<[string, string]>} assign
 * @property {Array<[string, string]>} update
 * @property {Array<[string, string]>} relocate
 */

/**
 * A second run, of as many frames, which is played beside the scene's own.
 * @typedef {object} Partner
 * @property {Array<string>} titles Of the scene's run, and of this one.
 * @property {Run} run
 * @property {Sources | null} sources
 * @property {Int32Array} rings The drawn points at which the two differ.
 * @property {number} ringsFrom The step from which those are ringed.
 */

/**
 * A picture whose pixels are the scene's points.
 * @typedef {object} Photo
 * @property {number} width
 * @property {number} height
 * @property {Uint8Array} pixels Red, green, blue and alpha, row by row. It is a copy at the size of a screen.
 * @property {string} credit
 * @property {string} note Its true size, and which pixels steer the run.
 * @property {number} bits What one pixel takes, with the palette's colours numbered.
 * @property {number} medianCutError
 */

/**
 * A lesson's question, which is answered on the stage.
 * @typedef {object} Quiz
 * @property {"switch" | "means" | "beat" | "escape" | "stuck" | "steady" | "part"} kind
 * @property {number | null} target The WCSS to beat.
 */

/**
 * All that the browser needs to draw and play a scene.
 * @typedef {object} Scene
 * @property {string} revision
 * @property {string} dataId
 * @property {number} step
 * @property {number | null} picked To open among the picks: how many have been made.
 * @property {boolean} autoplay
 * @property {boolean} diagnosed
 * @property {Array<LayerName> | null} layers
 * @property {number} nPoints
 * @property {Float64Array} points Those that are drawn, which may be a sample.
 * @property {Space} space
 * @property {Array<string>} pointNames What the working calls each point. Empty if there are too many for one.
 * @property {boolean} namesAreOwn Whether they were typed or come from a table, and so are always written on the plot.
 * @property {boolean} opensWorking
 * @property {boolean} holdsBack Whether each step of the working must be answered before it is shown.
 * @property {Array<string>} axisNames
 * @property {Array<string>} colors
 * @property {number} maxK
 * @property {Truth | null} truth
 * @property {string | null} problem Why there is no run.
 * @property {boolean} placing Centroids are still to be placed by hand.
 * @property {Float64Array} start
 * @property {Run | null} fresh
 * @property {Run | null} resumed
 * @property {Array<Pick>} picks
 * @property {string} init
 * @property {Sources} sources
 * @property {Partner | null} partner
 * @property {Photo | null} photo
 * @property {Quiz | null} quiz
 * @property {number | null} tileSide If each point is a square picture, row by row, the pixels along its side.
 */

/**
 * The answer to a `Question`.
 * @typedef {object} Diagnosis
 * @property {string} revision
 * @property {boolean} resumed
 * @property {string} sentence
 * @property {number} best The least WCSS found.
 * @property {boolean} stuck
 * @property {number | null} wasted
 * @property {number | null} overloaded
 */

/**
 * The last edit that Python has taken, and the tab that sent it.
 * @typedef {object} Receipt
 * @property {string} client
 * @property {number} number
 */

/**
 * How far a workspace in Python has got.
 * @typedef {object} Standing
 * @property {string} session
 * @property {boolean} restored Whether it has taken up the copy that the tab kept.
 * @property {Receipt} acknowledged
 * @property {string} server
 * @property {number} serial Rises with every new scene on one server, so that an overtaken message can be told.
 */

/**
 * What Python sends each time that it draws the stage.
 * @typedef {object} Payload
 * @property {Standing} standing
 * @property {Mode} mode
 * @property {Diagnosis | null} diagnosis
 * @property {string | null} delay Why the diagnosis that was asked for is not here yet.
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {Scene} scene
 */

/**
 * Where the server offers the stage's files, relative to the page. The loader gets it once.
 * @typedef {object} Served
 * @property {string} stage
 * @property {string} plotly
 * @property {Array<string>} charts Streamlit's script for charts, if it is found. It holds a Plotly of its own.
 * @property {string} entry The module whose `mount` is called with each message.
 * @property {Array<string>} modules Those to fetch at once.
 */

/**
 * All the edits that Python has not yet acknowledged.
 * @typedef {object} Delivery
 * @property {string} session
 * @property {string} client
 * @property {number} attempt Makes a repeat differ from the last value, so that Streamlit passes it on.
 * @property {Array<NumberedEdit>} edits
 */

/**
 * The playground's scene, for the tab to keep against a reload.
 * @typedef {object} Keepsake
 * @property {Standing} standing
 * @property {string} copy
 * @property {string} revision
 */

/**
 * What the courier is told at the top of every whole run.
 * @typedef {object} Errand
 * @property {Standing} standing
 * @property {string} run Makes each differ from the last, so that Streamlit passes it on.
 */

/**
 * What a tab knows of the work that it had before a reload or a restart.
 * @typedef {object} EarlierWork
 * @property {string} session
 * @property {string} copy
 * @property {string} revision Of the scene in the copy.
 * @property {boolean} isReload False if the tab was sent to an address, which then decides what the page shows.
 */

/**
 * What the courier brings: all that the tab has and the session lacks.
 * @typedef {object} Parcel
 * @property {string} session
 * @property {EarlierWork | null} earlier Only if the session is to go back to it.
 * @property {string} client
 * @property {Array<NumberedEdit>} edits
 */

/**
 * Asks how a finished run compares with the best found.
 * @typedef {object} Question
 * @property {string} revision
 * @property {boolean} resumed
 * @property {number} attempt
 */

/**
 * What the stage sends, by name. Streamlit keeps only the latest value of each.
 * @typedef {object} Sent
 * @property {Delivery | null} [outbox]
 * @property {Question | null} [question]
 */

/**
 * A click, or a stroke of the spray.
 * @typedef {object} AddPoints
 * @property {"add"} kind
 * @property {Array<number>} points
 */

/**
 * A dragged point. It is named by its place, since the stage may draw only a sample.
 * @typedef {object} MovePoint
 * @property {"move"} kind
 * @property {Array<number>} origin
 * @property {Array<number>} target
 */

/**
 * A stroke of the eraser: an ellipse round each spot.
 * @typedef {object} ErasePoints
 * @property {"erase"} kind
 * @property {Array<number>} spots
 * @property {Array<number>} radii Across and up. They differ when the axes are stretched.
 */

/**
 * All the centroids, after one was placed, dragged or removed.
 * @typedef {object} SetCenters
 * @property {"centers"} kind
 * @property {Array<number>} centers
 */

/**
 * A request to mend the run from the centroids on show.
 * @typedef {object} Repair
 * @property {"repair"} kind
 * @property {number} target The WCSS to aim at.
 */

/**
 * A new value for one setting. The app has Streamlit's controls, and sends none of these.
 * @typedef {object} Choose
 * @property {"choose"} kind
 * @property {string} name
 * @property {number | string} value
 * @property {number} [group] If it is a setting of one of the mixture's groups, which.
 */

/**
 * A button that needs to say no more than its name.
 * @typedef {object} Command
 * @property {"clear" | "new-start" | "undo" | "redo" | "reset" | "share"} kind
 */

/**
 * What the person was looking at. Only the browser knows, since it steps by itself.
 * @typedef {object} Position
 * @property {string} revision
 * @property {number} step
 * @property {boolean} resumed False for the run from the scene's start, to which Reset returns.
 * @property {number} [picked] Only while the picks are watched: how many have been made.
 */

/**
 * An edit with its place in the tab's sequence, by which it is applied only once.
 * @typedef {object} NumberedEdit
 * @property {number} number
 * @property {Position} at
 * @property {Edit} edit
 */

/** @typedef {AddPoints | MovePoint | ErasePoints | SetCenters | Repair | Choose | Command} Edit */

/** @typedef {"regions" | "lines" | "trueLabels" | "trueCenters" | "stretch"} LayerName */

/** @typedef {"playground" | "lesson" | "replay" | "compare" | "picture" | "offline"} Mode */

export {};
