package dev.tyto.io.heimdall;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Heimdall's frames, from files or from the firmware. */
interface Frames extends AutoCloseable {

  /** The next header, or null after the last. What was not read of the last frame is skipped. */
  @Nullable HeimdallHeader next();

  /** Fills the buffer from this offset in the payload, never going back. False if it broke off. */
  boolean read(long offset, ByteBuffer into);

  @Override
  void close();
}
