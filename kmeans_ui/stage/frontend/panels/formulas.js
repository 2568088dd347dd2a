/** Each phase as MathML, which browsers draw with no library and no font to fetch. */

/** @param {string} base @param {string} index */
const sub = (base, index) => `<msub><mi>${base}</mi><mi>${index}</mi></msub>`;
/** @param {string} base @param {number} exponent */
const power = (base, exponent) => `<msup><mrow>${base}</mrow><mn>${exponent}</mn></msup>`;
/** @param {string} mark @param {string} under */
const over = (mark, under) =>
  `<munder><mo movablelimits="false">${mark}</mo><mrow>${under}</mrow></munder>`;
/** @param {string} top @param {string} bottom */
const fraction = (top, bottom) => `<mfrac><mrow>${top}</mrow><mrow>${bottom}</mrow></mfrac>`;
/** @param {string} name */
const ofPoint = (name) =>
  `<mi>${name}</mi><mo stretchy="false">(</mo><mi>x</mi><mo stretchy="false">)</mo>`;

const CENTER = sub("c", "j");
const GETS = "<mo>←</mo>";
const SIZE = sub("n", "j");
const DISTANCE = `<mtext>‖</mtext><mi>x</mi><mo>−</mo>${CENTER}<mtext>‖</mtext>`;
const MEMBERS = `<mi>x</mi><mo>∈</mo>${sub("C", "j")}`;
const MEAN = `${CENTER}${GETS}${fraction("<mn>1</mn>", SIZE)}${over("∑", MEMBERS)}<mi>x</mi>`;
const NEAREST = "D(x) is the distance from point x to its nearest centroid so far.";

/** @param {string} weight */
const chance = (weight) => `${ofPoint("P")}<mo>=</mo>${fraction(weight, `<mo>∑</mo>${weight}`)}`;

export const WCSS = `<mtext>WCSS</mtext><mo>=</mo>${over("∑", "<mi>j</mi>")}${over("∑", MEMBERS)}${power(DISTANCE, 2)}`;

/**
 * By phase, or for the start by the initialiser's name.
 * @type {Record<string, [formula: string, gloss: string] | undefined>}
 */
export const FORMULAS = {
  assign: [
    `${ofPoint("cluster")}${GETS}${over("argmin", "<mi>j</mi>")}${power(DISTANCE, 2)}`,
    "Point x joins the cluster j whose centroid c is nearest.",
  ],
  update: [MEAN, "Centroid c moves to the mean of the n points of its cluster C."],
  random: [
    `${ofPoint("P")}<mo>=</mo>${fraction("<mn>1</mn>", "<mi>n</mi>")}`,
    "Each of the n rows is equally likely, and none is taken twice.",
  ],
  "random-partition": [MEAN, "Each C is a pile of n points, dealt at random."],
  "random-normal": [
    `${CENTER}<mo>∼</mo><mi>N</mi><mo>(</mo><mi>μ</mi><mo>,</mo>${power("<mi>σ</mi>", 2)}<mo>)</mo>`,
    "μ and σ are the mean and standard deviation of each column.",
  ],
  "farthest-first": [`${CENTER}${GETS}${over("argmax", "<mi>x</mi>")}${ofPoint("D")}`, NEAREST],
  distance: [chance(ofPoint("D")), NEAREST],
  "classic-k-means++": [chance(power(ofPoint("D"), 2)), NEAREST],
  "k-means++": [
    chance(power(ofPoint("D"), 2)),
    `${NEAREST} Of 2 + ⌊ln k⌋ draws, the one that leaves the least WCSS is kept.`,
  ],
};

/** @type {typeof FORMULAS[string]} */
export const PRICED_ASSIGNMENT = [
  `${ofPoint("cluster")}${GETS}${over("argmin", "<mi>j</mi>")}${power(DISTANCE, 2)}<mo>+</mo>${sub("p", "j")}`,
  "Point x joins the cluster j for which the squared distance plus the price p is least.",
];

const SHARE = `${sub("r", "j")}<mo stretchy="false">(</mo><mi>x</mi><mo stretchy="false">)</mo>`;
/** @param {string} j */
const height = (j) =>
  `${sub("w", j)}<mi>N</mi><mo stretchy="false">(</mo><mi>x</mi><mo>;</mo>${sub("μ", j)}<mo>,</mo>${sub("Σ", j)}<mo stretchy="false">)</mo>`;

export const LOG_LIKELIHOOD = `<mtext>log-likelihood</mtext><mo>=</mo>${over("∑", "<mi>x</mi>")}<mi>ln</mi>${over("∑", "<mi>j</mi>")}${height("j")}`;

/** @type {typeof FORMULAS} */
export const MIXTURE_FORMULAS = {
  assign: [
    `${SHARE}${GETS}${fraction(height("j"), `${over("∑", "<mi>i</mi>")}${height("i")}`)}`,
    "The share r of point x in cluster j, also called its responsibility. N is the height of the Gaussian with mean μ and covariance Σ, and w is its weight.",
  ],
  update: [
    `${sub("μ", "j")}${GETS}${fraction(`<mo>∑</mo>${SHARE}<mi>x</mi>`, `<mo>∑</mo>${SHARE}`)}`,
    "The mean of all points, each counted by its share r. The weight and the covariance are counted likewise.",
  ],
};
