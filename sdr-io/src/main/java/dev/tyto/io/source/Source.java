package dev.tyto.io.source;

import java.nio.ByteBuffer;

/** One family of inputs: files of samples, Heimdall's frames, or a radio. */
public interface Source {
  Description description();

  /** Bytes that tell this recording from others, and are the same each time it is read. */
  ByteBuffer fingerprint();

  /** Starts at the beginning. Call it only if the description lacks nothing. */
  Runs runs();
}
