package dev.tyto.io.bytes;

import dev.tyto.io.source.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * Standard input or a named pipe. A thread reads ahead, so that a capture program is not held up by
 * a pause here, nor by our waiting for its other pipe.
 */
public final class PipeBytes implements Bytes {
  /** Opening a named pipe waits for its writer. */
  public interface Opener {
    InputStream open() throws IOException;
  }

  private static final int PAGE_BYTES = 1 << 16;
  private static final int PAGES_AHEAD = 512;
  private static final ByteBuffer END = ByteBuffer.allocate(0);

  private final String name;
  private final BlockingQueue<ByteBuffer> full = new ArrayBlockingQueue<>(PAGES_AHEAD);
  private final BlockingQueue<ByteBuffer> spare = new ArrayBlockingQueue<>(PAGES_AHEAD);
  private final ByteBuffer head = ByteBuffer.allocate(PAGE_BYTES);
  private final Thread reader;
  private volatile @Nullable IOException failure;
  private ByteBuffer page = ByteBuffer.allocate(0);
  private long pageStart;
  private boolean ended;

  public PipeBytes(String name, Opener opener) {
    this.name = name;
    reader = new Thread(() -> readAhead(opener), "read " + name);
    reader.setDaemon(true);
    reader.start();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long size() {
    return UNKNOWN;
  }

  @Override
  public void read(long position, ByteBuffer into) {
    long zero = position - into.position();
    while (into.hasRemaining()) {
      long next = zero + into.position();
      if (next < head.position()) {
        copy(head, (int) next, head.position(), into);
      } else if (next < pageStart) {
        throw new InputException(name + " is a pipe, and this layout needs a file.");
      } else if (next < pageStart + page.limit()) {
        copy(page, (int) (next - pageStart), page.limit(), into);
      } else if (!turnPage()) {
        return;
      }
    }
  }

  @Override
  public void close() {
    reader.interrupt();
  }

  private static void copy(ByteBuffer from, int start, int end, ByteBuffer into) {
    into.put(from.array(), from.arrayOffset() + start, Math.min(end - start, into.remaining()));
  }

  private boolean turnPage() {
    if (!ended) {
      pageStart += page.limit();
      if (page.capacity() > 0) {
        spare.offer(page);
      }
      try {
        page = full.take();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        page = END;
      }
      ended = page.capacity() == 0;
      copy(page, 0, page.limit(), head);
    }
    IOException problem = failure;
    if (ended && problem != null) {
      throw InputException.reading(name, problem);
    }
    return !ended;
  }

  private void readAhead(Opener opener) {
    try {
      try (InputStream in = opener.open()) {
        while (true) {
          ByteBuffer used = spare.poll();
          ByteBuffer next = used == null ? ByteBuffer.allocate(PAGE_BYTES) : used;
          int count = in.read(next.array());
          if (count < 0) {
            break;
          }
          full.put(next.clear().limit(count));
        }
      } catch (IOException e) {
        failure = e;
      }
      full.put(END);
    } catch (InterruptedException e) {
      full.clear();
      full.add(END);
    }
  }
}
