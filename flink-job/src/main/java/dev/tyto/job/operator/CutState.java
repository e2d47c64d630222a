package dev.tyto.job.operator;

import dev.tyto.job.window.WindowAssembler;

/** All that the cutting operator remembers of one receiver. */
final class CutState {
  final WindowAssembler assembler;

  /** How many cuts have been handed on. */
  long cuts;

  /** Ticks since the last usable chunk. */
  long silentTicks;

  /** When the broker took the latest chunk. */
  long arrivedMillis;

  /** The offset of the latest change of settings that a chunk has reached. */
  long reachedChange = -1;

  /** The watermark at the last tick. It is not stored, since watermarks start afresh too. */
  long tickedAtMillis = Long.MIN_VALUE;

  CutState(WindowAssembler assembler, long cuts, long silentTicks) {
    this.assembler = assembler;
    this.cuts = cuts;
    this.silentTicks = silentTicks;
  }
}
