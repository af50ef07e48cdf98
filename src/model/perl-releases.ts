/** By its second number, the last maintenance release of each perl that will get no more. */
export const LAST_RELEASES: Partial<Record<number, number>> = {
  6: 2,
  8: 9,
  10: 1,
  12: 5,
  14: 4,
  16: 3,
  18: 4,
  20: 3,
  22: 4,
  24: 4,
  26: 3,
  28: 3,
  30: 3,
  32: 1,
  34: 3,
  36: 3,
};

/** With one release a year, this second number is decades away. */
export const FAR_OFF = 80;
