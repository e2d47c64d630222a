package dev.tyto.job.wire;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Passes samples from one task to the next. Flink copies a record four times on that way. Where
 * both tasks are in one process, a ticket travels instead, and the reader is given the writer's own
 * buffer, which nobody changes.
 *
 * <p>Once the writer has lent its limit, the samples travel themselves again. They fill Flink's
 * network buffers, which holds the writer back. No ticket is ever in a checkpoint, since those are
 * aligned.
 */
public final class Handover implements Serializable {
  private static final long serialVersionUID = 1;

  /** A shorter buffer costs less to copy than to lend. */
  public static final int MIN_BYTES = 16 << 10;

  /** Somewhat more than a CPI of DVB-T. */
  private static final long MAX_LIMIT_BYTES = 24 << 20;

  private static final int HEAP_SHARE = 64;

  private record Ticket(long number) {}

  /** Only its writer keeps a ticket alive, so what a failed task has lent goes with it. */
  private static final Map<Ticket, ByteBuffer> LENT =
      Collections.synchronizedMap(new WeakHashMap<>());

  private static final AtomicLong TICKETS = new AtomicLong();

  private final long limitBytes;

  /** The sizes of what this writer has lent, until it has seen them taken. */
  private final transient Map<Ticket, Integer> out = new HashMap<>();

  Handover(long limitBytes) {
    this.limitBytes = limitBytes;
  }

  /** For tasks that may be on different machines. */
  public static Handover copying() {
    return new Handover(0);
  }

  /** For tasks that are all in this process. */
  public static Handover lending() {
    return new Handover(Math.min(MAX_LIMIT_BYTES, Runtime.getRuntime().maxMemory() / HEAP_SHARE));
  }

  /** Leaves the buffer's position alone. */
  synchronized void write(ByteBuffer bytes, DataOutput wire) throws IOException {
    boolean lent = bytes.remaining() >= MIN_BYTES && bytes.remaining() <= room();
    wire.writeBoolean(lent);
    if (lent) {
      Ticket ticket = new Ticket(TICKETS.incrementAndGet());
      out.put(ticket, bytes.remaining());
      LENT.put(ticket, bytes.slice());
      wire.writeLong(ticket.number());
    } else {
      Format.writeBytes(bytes, wire);
    }
  }

  static ByteBuffer read(DataInput wire) throws IOException {
    if (!wire.readBoolean()) {
      return ByteBuffer.wrap(Format.readBytes(wire));
    }
    ByteBuffer bytes = LENT.remove(new Ticket(wire.readLong()));
    if (bytes == null) {
      throw new IOException(
          "Samples were lent by a task that has failed, or is in another process.");
    }
    return bytes;
  }

  private long room() {
    out.keySet().removeIf(ticket -> !LENT.containsKey(ticket));
    return limitBytes - out.values().stream().mapToLong(Integer::longValue).sum();
  }

  /** Each task gets a copy of its own, which has lent nothing. */
  private Object readResolve() {
    return new Handover(limitBytes);
  }
}
