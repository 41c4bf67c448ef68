import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { expectNear } from "../support/near.js";
import { referenceRows } from "../support/reference.js";
import { stopline } from "./command.js";

test.each(readdirSync("test/reference"))("stopline price meets every tolerance in %s", (file) => {
  const { status, rows } = stopline(["price", `test/reference/${file}`]);
  expect(rows.map(({ id }) => id)).toEqual(referenceRows(file.replace(".csv", "")).map(({ id }) => id));
  for (const row of rows) {
    for (const name of ["price", "boundary"].filter((column) => row[`expected_${column}`])) {
      const [actual, expected, tolerance] = [name, `expected_${name}`, `${name}_tolerance`].map((key) => parseFloat(row[key]));
      expectNear(actual, expected, tolerance, `${row.id} ${name} ${row.message}`);
    }
  }
  expect(status).toBe(0);
}, 600_000);
