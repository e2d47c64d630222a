package dev.tyto.cli.send;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.settings.Quantity;
import dev.tyto.radar.settings.ReceiverSettings;
import org.jspecify.annotations.Nullable;

/**
 * How much less a sender is to send.
 *
 * @param widthHz of the band that is kept; null for the whole capture
 * @param centreHz of that band; null for the capture's own
 */
record Reduction(SampleFormat format, @Nullable Double widthHz, @Nullable Double centreHz) {

  /** From a receiver's {@code bits}, {@code band} and {@code band-centre}. */
  static Reduction of(ReceiverSettings settings, String receiver) {
    Double widthHz = hertz(settings, receiver, "band");
    Double centreHz = hertz(settings, receiver, "band-centre");
    if (widthHz == null && centreHz != null) {
      throw new BadInputException("--band-centre needs --band, the width that is to be kept.");
    }
    SampleFormat format =
        settings
            .text(receiver, "bits")
            .map(bits -> bits.equals("8") ? SampleFormat.CI8 : SampleFormat.CI16)
            .orElse(widthHz == null ? SampleFormat.CF32 : SampleFormat.CI16);
    return new Reduction(format, widthHz, centreHz);
  }

  private static @Nullable Double hertz(ReceiverSettings settings, String receiver, String key) {
    return settings.text(receiver, key).map(text -> Quantity.HERTZ.parse(key, text)).orElse(null);
  }
}
