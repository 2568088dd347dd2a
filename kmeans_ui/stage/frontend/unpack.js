const ARRAY_TYPES = { float64: Float64Array, int32: Int32Array, int16: Int16Array };

/**
 * Decodes what packing.py wrote.
 * @param {Uint8Array} bytes
 */
export function unpack(bytes) {
  // A copy, because the bytes may start at any offset of Streamlit's buffer.
  const { buffer } = new Uint8Array(bytes);
  const headerLength = new DataView(buffer).getUint32(0, true);
  const header = new TextDecoder().decode(new Uint8Array(buffer, 4, headerLength));
  return JSON.parse(header, (_, value) => {
    if (!value?.$array) return value;
    const Type = ARRAY_TYPES[/** @type {keyof typeof ARRAY_TYPES} */ (value.$array)];
    return new Type(buffer, 4 + headerLength + value.offset, value.length);
  });
}
