package dev.tyto.io.blah2;

import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.ReadContext;
import java.nio.ByteBuffer;

/**
 * Finds the block length of blah2's USRP files, which do not store it. Two antennas never give the
 * same power, so the power along the file is a square wave whose half period is the block.
 */
public final class UsrpBlocks {
  private static final int PROBE_SAMPLES = 1 << 20;
  private static final int SHORTEST = 32;
  private static final int LONGEST = 1 << 15;
  private static final int MIN_BLOCKS = 16;

  /** The square wave also answers, a third as strongly, at three times and a third its length. */
  private static final double MIN_LEAD = 2;

  /** A difference of 0.26 dB between the channels. */
  private static final double MIN_CONTRAST = 0.03;

  private UsrpBlocks() {}

  public static int length(Bytes data, Encoding encoding, ReadContext context) {
    int size = encoding.sampleBytes();
    ByteBuffer bytes = data.at(0, data.size() == Bytes.UNKNOWN ? 0 : PROBE_SAMPLES * size);
    int count = bytes.limit() / size;
    double[] energy = new double[count + 1];
    for (int i = 0; i < 2 * count; i++) {
      double value = encoding.value(bytes, i * (size / 2));
      energy[i / 2 + 1] = energy[i / 2 + i % 2] + value * value;
    }
    double[] contrast = new double[Math.min(LONGEST, count / MIN_BLOCKS) + 1];
    int best = 0;
    for (int block = SHORTEST; block < contrast.length; block++) {
      contrast[block] = contrast(energy, block);
      best = contrast[block] > contrast[best] ? block : best;
    }
    double rival = 0;
    for (int block = SHORTEST; block < contrast.length; block++) {
      rival = Math.abs(block - best) > best / 8 ? Math.max(rival, contrast[block]) : rival;
    }
    if (contrast[best] < Math.max(MIN_CONTRAST, MIN_LEAD * rival)) {
      throw new InputException(
          data.name()
              + " alternates its channels in blocks whose length it neither stores nor shows:"
              + " give --block-samples, which is UHD's get_max_num_samps for the device.");
    }
    context.warn(
        "%s does not store its block length; its power alternates every %s samples, so that is used (--block-samples sets another)."
            .formatted(data.name(), best));
    return best;
  }

  /** |odd blocks' energy − even blocks'| over their sum. */
  private static double contrast(double[] energy, int block) {
    double difference = 0;
    int end = 0;
    for (; end + 2 * block < energy.length; end += 2 * block) {
      difference += 2 * energy[end + block] - energy[end] - energy[end + 2 * block];
    }
    return Math.abs(difference) / energy[end];
  }
}
