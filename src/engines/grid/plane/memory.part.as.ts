// AssemblyScript: where the plane's arrays lie. A name for an array is its address, and every length is in bytes.

export const DOUBLE: i32 = 8;
export const VECTOR: i32 = 16;
/** Eight columns, which fill a line of the processor's cache. A row holds a whole number of these. */
export const BLOCK: i32 = 64;

export let rows: i32 = 0;
export let stride: i32 = 0;
/** The part of a row that is being solved. Nothing gives weight to the columns after it. */
export let width: i32 = 0;
/** The values, and the same one step ahead on their characteristics. Each has a spare row before its first. */
export let value: i32 = 0;
export let lag: i32 = 0;

export function setPlane(rowCount: i32, rowBytes: i32, valueAt: i32, lagAt: i32): void {
  rows = rowCount;
  stride = rowBytes;
  value = valueAt;
  lag = lagAt;
}

export function setColumns(count: i32): void {
  width = count * DOUBLE;
}

/** sum + weight·x. */
export function plus(sum: v128, weight: v128, x: v128): v128 {
  return f64x2.add(sum, f64x2.mul(weight, x));
}
