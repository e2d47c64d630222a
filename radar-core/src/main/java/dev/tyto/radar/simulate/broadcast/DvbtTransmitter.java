package dev.tyto.radar.simulate.broadcast;

import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.waveform.DvbtCarriers;
import java.util.SplittableRandom;

/** DVB-T's frame, with its pilots and signalling round random data (ETSI EN 300 744). */
final class DvbtTransmitter implements Transmitter {
  private static final int FRAME_BLOCKS = 68;
  private static final int FRAMES = 4;
  private static final int SYNC_WORD = 0b0011_0101_1110_1110;
  private static final int PARITY_BITS = 14;

  /** The BCH code's x¹⁴ + x⁹ + x⁸ + x⁶ + x⁵ + x⁴ + x² + x + 1. */
  private static final int GENERATOR = 0b100_0011_0111_0111;

  private final Scene.DvbT mode;
  private final SplittableRandom random;
  private final Grid grid;
  private final int[] continual;
  private final int[] signalling;
  private int block;

  DvbtTransmitter(Scene.DvbT mode, SplittableRandom random) {
    this.mode = mode;
    this.random = random;
    int carriers = DvbtCarriers.count(mode.fftSize());
    grid =
        new Grid(
            carriers, carriers / 2, DvbtCarriers.sampleRateHz(mode.channelMhz()) / mode.fftSize());
    continual = DvbtCarriers.continualPilots(mode.fftSize());
    signalling = DvbtCarriers.signalling(mode.fftSize());
    block = random.nextInt(FRAMES * FRAME_BLOCKS);
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public double cellPower() {
    // Of every 1,705 carriers, 176 are pilots.
    return 1 + 176.0 / 1705 * (Math.pow(DvbtCarriers.PILOT_AMPLITUDE, 2) - 1);
  }

  @Override
  public Block next(Row cells) {
    Transmitter.randomCells(mode.constellation(), random, cells, grid.carriers());
    for (int k = 0; k < grid.carriers(); k += 3) {
      if (DvbtCarriers.isScatteredPilot(k, block)) {
        setReal(cells, k, DvbtCarriers.PILOT_AMPLITUDE);
      }
    }
    for (int k : continual) {
      setReal(cells, k, DvbtCarriers.PILOT_AMPLITUDE);
    }
    // The signalling is differential: each one bit so far in the frame has turned it over.
    String sent = signallingBits(block / FRAME_BLOCKS).substring(0, block % FRAME_BLOCKS);
    long turns = sent.chars().filter(bit -> bit == '1').count();
    for (int k : signalling) {
      setReal(cells, k, turns % 2 == 0 ? 1 : -1);
    }
    block = (block + 1) % (FRAMES * FRAME_BLOCKS);
    double prefixSeconds = 1 / grid.spacingHz() / mode.guardDivisor();
    return new Block(1 / grid.spacingHz() + prefixSeconds, prefixSeconds);
  }

  /** Bits 1 to 67: without hierarchy, at code rate 2/3, and with no cell identifier. */
  private String signallingBits(int frame) {
    String message =
        bits(frame % 2 == 0 ? SYNC_WORD : ~SYNC_WORD, 16)
            + bits(23, 6)
            + bits(frame, 2)
            + bits(Integer.numberOfTrailingZeros(mode.constellation().side()) - 1, 2)
            + "000001000"
            + bits(5 - Integer.numberOfTrailingZeros(mode.guardDivisor()), 2)
            + bits(mode.fftSize() == 2048 ? 0 : 1, 2)
            + bits(0, 14);
    int remainder = 0;
    for (int i = 0; i < message.length(); i++) {
      remainder = remainder << 1 ^ (message.charAt(i) - '0') << PARITY_BITS;
      remainder ^= remainder >> PARITY_BITS == 0 ? 0 : GENERATOR;
    }
    return message + bits(remainder, PARITY_BITS);
  }

  private static String bits(int value, int count) {
    return Integer.toBinaryString((value & ((1 << count) - 1)) | 1 << count).substring(1);
  }

  private static void setReal(Row cells, int carrier, float amplitude) {
    cells.set(carrier, amplitude * DvbtCarriers.sign(carrier), 0);
  }
}
