import type { Phase } from './phase';

/** What running old releases showed of one prerequisite's minimum version. */
export interface FloorTrial {
  module: string;
  /** The oldest version that the declarations and the declared perl allow. */
  floor: string;
  outcome: 'holds' | 'too-low' | 'not-tried';
  /** The oldest allowed release that could be used here. */
  tried: string | null;
  /** Why it was not tried, or why older releases were passed over. */
  reason: string | null;
  /** For each phase whose floor is too low. */
  failures: FloorFailure[];
}

export interface FloorFailure {
  phase: Extract<Phase, 'runtime' | 'test'>;
  /** The newest release that was seen to fail, and the test that it failed. */
  release: string;
  test: string;
  /** The oldest release above it that passes. */
  required: string;
}
