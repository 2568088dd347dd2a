/** @import { Payload } from "./messages.js" */

const LENGTH_BYTES = 4;
const ARRAY_TYPES = {
  float64: Float64Array,
  int32: Int32Array,
  int16: Int16Array,
  uint8: Uint8Array,
};

/**
 * Decodes what wire_format.py wrote.
 * @template [Message=Payload]
 * @param {Uint8Array} bytes
 * @returns {Message}
 */
export function unpack(bytes) {
  // A copy, because the bytes may start at any offset of Streamlit's buffer.
  const { buffer } = new Uint8Array(bytes);
  const headerLength = new DataView(buffer).getUint32(0, true);
  const header = new TextDecoder().decode(new Uint8Array(buffer, LENGTH_BYTES, headerLength));
  return JSON.parse(header, (_, value) => {
    if (!value?.$array) return value;
    const Type = ARRAY_TYPES[/** @type {keyof typeof ARRAY_TYPES} */ (value.$array)];
    return new Type(buffer, LENGTH_BYTES + headerLength + value.offset, value.length);
  });
}
