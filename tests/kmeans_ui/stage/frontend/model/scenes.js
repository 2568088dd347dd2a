/** The points 0, 2, 3 and 11 on the x axis, run with k = 2 from 0 and 2, as Python would send it. */

const onAxis = (...xs) => Float64Array.from(xs.flatMap((x) => [x, 0]));

const frame = (phase, xs, switched = []) => ({
  phase,
  centers: onAxis(...xs),
  switched: Int32Array.from(switched),
  switchedTo: Int16Array.from(switched, () => 0),
});

export const makeRun = (changes = {}) => ({
  firstLabels: Int16Array.of(0, 1, 1, 1),
  frames: [
    frame("init", [0, 2]),
    frame("assign", [0, 2]),
    frame("update", [0, 16 / 3]),
    frame("assign", [0, 16 / 3], [1]),
    frame("update", [1, 7]),
    frame("assign", [1, 7], [2]),
    frame("update", [5 / 3, 11]),
    frame("assign", [5 / 3, 11]),
  ],
  converged: true,
  isRepair: false,
  mixtures: [],
  ...changes,
});

export const PICKS = [
  { changed: Int32Array.of(0, 1, 2, 3), weights: Float64Array.of(1, 1, 1, 1) },
  { changed: Int32Array.of(0, 1, 3), weights: Float64Array.of(0, 4, 121) },
];

export const makeScene = (changes = {}) => ({
  revision: "first",
  step: 0,
  autoplay: false,
  nPoints: 4,
  points: onAxis(0, 2, 3, 11),
  space: { view: "exact" },
  maxK: 3,
  start: onAxis(0, 2),
  fresh: makeRun(),
  resumed: null,
  picks: [],
  ...changes,
});
