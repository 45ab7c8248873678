import { readFileSync } from "node:fs";
import { expect } from "vitest";

export const VONDRAK = readFileSync("coefficients/vondrak2011.yaml", "utf8");

export const TIDE = `format: 1
id: tide
title: An invented tide
sources:
  gauge: Invented for the tests.
units: {value: m, time: hour}
range: [1999, 2030]
series:
  height:
    description: Height of the water
    polynomial: [2.50, 0.000000101]
periodic:
  - columns: [period, height.cos, height.sin]
    rows:
      - [12.4206, 1.250, -0.375]
      - [12.0000, 0.410, 0.120]
      - [23.9345, -0.095, 0.060]
`;

export function tideAt(epoch) {
  const hours = (epoch - 2000) * 365.25 * 24;
  const wave = (period, cos, sin) =>
    cos * Math.cos((2 * Math.PI * hours) / period) + sin * Math.sin((2 * Math.PI * hours) / period);
  return 2.5 + 101e-9 * hours + wave(12.4206, 1.25, -0.375) + wave(12, 0.41, 0.12) + wave(23.9345, -0.095, 0.06);
}

/** Replaces the first occurrence of each key, which must be there. */
export function edited(text, changes) {
  return Object.entries(changes).reduce((result, [from, to]) => {
    expect(result).toContain(from);
    return result.replace(from, () => to);
  }, text);
}

export const lineOf = (text, part) => text.slice(0, text.indexOf(part)).split("\n").length;

/** The same text as editors and PDF readers save it. */
export const SAVED_AS = {
  "UTF-8 with a BOM": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16LE without a BOM": (text) => Buffer.from(text, "utf16le"),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "a typographic minus": (text) => Buffer.from(text.replace(/(?<=[ ,[])-(?=\d)/g, "\u2212")),
};
