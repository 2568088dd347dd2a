/**
 * The steps of a run that fit into `most` pictures. Most happens early, so the first half are
 * taken in turn, and the rest are spread evenly up to the last.
 * @param {number} last
 * @param {number} most
 */
export function excerpt(last, most) {
  if (last < most) return Array.from({ length: last + 1 }, (_, step) => step);
  const inTurn = Math.floor(most / 2) - 1;
  const stride = (last - inTurn) / (most - 1 - inTurn);
  return Array.from({ length: most }, (_, i) =>
    i <= inTurn ? i : Math.round(inTurn + (i - inTurn) * stride),
  );
}
